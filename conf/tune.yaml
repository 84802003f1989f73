# The settings of `duoplan tune`. Override any of them as key=value.
# Give a setting of the solver, the mix or the schedule a range to tune it, or a value to fix it.
defaults:
  - mix: mixed
  - schedule: geometric
  - solver: annealing  # Or the path of a file that `duoplan tune` wrote.
  - optional space: ${solver}  # What to tune; `none` leaves only the ranges that you give.
  - _self_
  - override hydra/hydra_logging: none
  - override hydra/job_logging: none

study: tuned  # Names the study and the solver file. The same name goes on with it.
train: [cell-20, cell-60]  # The stations to tune on: names, files, folders or patterns.
test: [paper, lopsided-31]  # Other stations, on which the winner meets the default.
trials: null  # The study's total. By default 50, or with a timeout, as many as fit.
timeout: null  # Seconds after which this command starts no new trial.
guess: null  # Settings to try first, as in guess.schedule.start=0.3, or a list of such mappings.
workers: null  # Trials at a time. By default 1, or as many as hydra/launcher has.
budget:  # For each run of a solver. With neither, 50,000 moves.
  moves: null  # Candidate plans to cost.
  seconds: null  # Wall time.
limit:  # A run that passes one of these is ended, and its trial is lost.
  seconds: null  # Wall time. By default 20 + 3 x budget.seconds, and none under a budget of moves.
  memory_mb: null  # Resident memory, with that of the run's child processes.
seed: 0  # The first of all the seeds below, and the sampler's.
seeds: 5  # A trial's runs on each training station.
finalists: 3  # The best trials, which run again to choose the winner.
final_seeds: 10  # A finalist's runs on each training station.
test_seeds: 20  # The winner's runs on each test station.
sampler: tpe  # How trials are proposed: tpe or random.
racing: true  # Stop a trial once it is clearly behind.
experiment: tuning  # MLflow's experiment.
store: results  # The folder for all that is recorded.
tracking_uri: null  # Another MLflow backend; by default MLFLOW_TRACKING_URI, or the store's own.
storage: null  # Another database for Optuna; by default optuna.db in the store.

hydra:
  sweep:
    dir: ${store}/launches/${now:%Y-%m-%d_%H-%M-%S_%f}  # For a launcher's own files.
