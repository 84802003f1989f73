# The strongest search.
_target_: duoplan.planners.solvers.tandem.Tandem
threads: 1  # Independent searches, which share a budget of moves. The best plan wins.
