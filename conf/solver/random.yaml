# The best of independent random plans.
_target_: duoplan.planners.solvers.random_search.RandomSearch
workpieces: optimal  # Each step takes the workpieces that end it soonest; or searched, as in the paper.
extra_steps: null  # Steps beyond the fewest. By default, only if no legal plan is found without them.
