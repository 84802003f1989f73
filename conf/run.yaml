defaults:
  - run_schema
  - solver: annealing
  - mix: mixed
  - schedule: geometric
  - _self_
  - override hydra/hydra_logging: none
  - override hydra/job_logging: none

hydra:
  output_subdir: null
  sweep:
    subdir: ""
