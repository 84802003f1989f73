_target_: duoplan.planners.solvers.settings.Geometric
