# The strongest search.
_target_: duoplan.planners.solvers.tandem.Tandem
threads: 1  # Independent searches, which share a budget of moves. The best plan wins.
extra_steps: null  # Steps beyond the fewest. By default, only if no legal plan is found without them.
