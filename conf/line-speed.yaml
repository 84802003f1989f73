# Where `duoplan line-speed` departs from run.yaml.
defaults:
  - override solver: tandem

budget:
  moves: 10000000  # Shared by its three rounds.
