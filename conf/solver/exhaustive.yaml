# Times every order, and so finds the optimum of a very small station.
_target_: duoplan.planners.solvers.exhaustive.Exhaustive
max_orders: 20000000  # A station with more orders is skipped.
