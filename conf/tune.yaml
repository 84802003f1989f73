# The settings of `duoplan tune`. Override any of them as key=value.
defaults:
  - space: default
  - _self_

study: tuned  # Names the study and the solver file. The same name goes on with it.
train: [cell-20, cell-60]  # The stations to tune on: names, files, folders or patterns.
test: [paper, lopsided-31]  # Other stations, on which the winner meets the default.
trials: 50  # The study's total.
workers: 1  # Processes.
budget:  # For each run of a solver. With neither, 50,000 moves.
  moves: null  # Candidate plans to cost.
  seconds: null  # Wall time.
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
