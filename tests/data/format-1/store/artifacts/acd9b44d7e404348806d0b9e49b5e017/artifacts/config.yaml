station:
  name: station
solver:
  name: kept
  workpieces: optimal
mix:
  name: tuned
  two_element: 0.805
  four_element: 0.005000000000000003
  block: 0.18999999999999995
  block_length: 4
schedule:
  name: geometric
  start: 0.65
  end: 0.0075
  unit: relative
budget:
  moves: 12
seed: 0
