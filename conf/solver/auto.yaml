# exact where a proof fits the budget, and otherwise tandem. Its default budget is 10 s.
_target_: duoplan.planners.solvers.auto.Auto
threads: 1  # Independent searches, which share a budget of moves. The best plan wins.
extra_steps: null  # Steps beyond the fewest. By default, only if no legal plan is found without them.
