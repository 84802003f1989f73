format: 1
name: kept
solver:
  workpieces: optimal
  workpiece_share: 0.3
  patience: null
mix:
  two_element: 0.805
  four_element: 0.005000000000000003
  block: 0.18999999999999995
  block_length: 4
schedule:
  name: geometric
  start: 0.65
  end: 0.0075
  unit: relative
