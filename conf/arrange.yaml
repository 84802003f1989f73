# Where `duoplan arrange` departs from run.yaml.
defaults:
  - override solver: tandem  # It plans the station before and after.

budget:
  moves: 30000000  # For those two searches and the one that moves the feeders.
