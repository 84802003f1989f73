# The best of independent random plans.
_target_: duoplan.planners.solvers.random_search.RandomSearch
workpieces: optimal  # Each step takes the workpieces that end it soonest; or searched, as in the paper.
