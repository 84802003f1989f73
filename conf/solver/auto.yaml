# The class holds the settings, their types and their defaults; `--cfg job` lists them.
_target_: duoplan.planners.solvers.auto.Auto
