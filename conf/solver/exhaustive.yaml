# Times every order, and so finds the optimum of a very small station.
_target_: duoplan.planners.solvers.exhaustive.Exhaustive
max_orders: 20000000  # A station with more orders is skipped.
extra_steps: null  # Steps beyond the fewest. By default, only if no legal plan is found without them.
