# @package _global_
# The benchmark suite, version 2; see docs/suite.md. Give solver=NAME to add a solver of your own.
experiment: suite2
repeats: 5
common:
  - "solver=tandem,annealing"
grids:
  # A second for each hundred parts.
  - [station=suite2-test-*-24, budget.seconds=0.24]
  - [station=suite2-test-*-60, budget.seconds=0.6]
  - [station=suite2-test-*-200, budget.seconds=2]
