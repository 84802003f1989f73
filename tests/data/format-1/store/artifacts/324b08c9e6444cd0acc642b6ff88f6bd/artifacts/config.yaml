station:
  name: station
solver:
  name: exact
  memory_mb: 1600
budget:
  seconds: 120.0
seed: 0
