# @package _global_
# The paper's three experiments. Every setting is written out, so that new defaults leave it alone.
experiment: paper
repeats: 100  # Table 1's difference is small, and 20 seeds do not settle it.
common:
  - solver.workpieces=searched
  - solver.workpiece_share=0.3
  - schedule=geometric
  - schedule.unit=seconds
  - schedule.start=0.02
  - schedule.end=0.0005
  - mix.block_length=5
  - budget.moves=2e5
grids:
  # Fig. 3: annealing against descent on a stopped belt.
  - [station=paper-stopped, "solver=annealing,descent", mix=mixed, mix.two_element=0.7, mix.four_element=0.1, mix.block=0.2]
  # Table 1: mixed moves against two-element exchanges alone.
  - [station=paper, solver=annealing, mix=mixed, mix.two_element=0.7, mix.four_element=0.1, mix.block=0.2]
  - [station=paper, solver=annealing, mix=two-element]
  # Fig. 5: one arbitrary plan for each seed.
  - [station=paper, solver=random, budget.moves=1]
