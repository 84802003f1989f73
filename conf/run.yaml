# The settings of `duoplan run`, which `solve` shares. Override any of them as key=value.
defaults:
  - mix: mixed
  - schedule: geometric
  - solver: annealing  # Or the path of a file that `duoplan tune` wrote.
  - _self_
  - override hydra/hydra_logging: none
  - override hydra/job_logging: none

station: paper  # A packaged name, a file, a folder or a pattern. station.KEY sets one of its fields.
budget:  # The first limit reached ends a search. With neither, the solver's own default applies.
  moves: null  # Candidate plans to cost.
  seconds: null  # Wall time.
  target: null  # A makespan that is short enough. The other limits still hold.
bound:  # The station's lower bound. `solve` gives it for auto and exact, or if you set this.
  seconds: null  # The nominal effort, by default 2.5; 0 skips the bound.
limit:  # For `run`: a run that passes one of these is ended, and fails.
  seconds: null  # Wall time. By default 20 + 3 x budget.seconds, and none under a budget of moves.
  memory_mb: null  # Resident memory, with that of the run's child processes.
workers: null  # Runs at a time. By default 1, or as many as hydra/launcher has.
seed: 0  # The first run's seed.
repeats: 1  # Runs for each job, with seeds seed, seed + 1, and so on.
experiment: default  # MLflow's experiment.
store: results  # The folder for all that is recorded.
tracking_uri: null  # Another MLflow backend; by default MLFLOW_TRACKING_URI, or the store's own.
rerun: false  # Run again what is already stored.
fail_fast: false  # Start no more runs once one has failed.
common: []  # For sweep files: overrides that hold in every grid.
grids: []  # For sweep files: lists of overrides, each swept in turn.

hydra:
  # Jobs get folders of their own only if you change these, or ask for callbacks or logs.
  run:
    dir: ${store}/launches/${now:%Y-%m-%d_%H-%M-%S_%f}
  sweep:
    dir: ${store}/launches/${now:%Y-%m-%d_%H-%M-%S_%f}
