station:
  name: tiny-odd
solver:
  name: annealing
  workpieces: optimal
mix:
  name: mixed
  two_element: 0.805
  four_element: 0.005
  block: 0.19
  block_length: 4
schedule:
  name: geometric
  start: 0.65
  end: 0.0075
  unit: relative
budget:
  moves: 12
seed: 0
