station:
  name: tiny-odd
solver:
  name: descent
  workpieces: optimal
mix:
  name: mixed
  two_element: 0.805
  four_element: 0.005
  block: 0.19
  block_length: 4
budget:
  moves: 12
seed: 0
