# Proves the optimum of up to about 22 parts. Its default budget is 120 s.
_target_: duoplan.planners.solvers.exact.Exact
memory_mb: 1600  # For the proof's tables.
extra_steps: null  # Steps beyond the fewest. By default, those that are needed, or that pay under radii or an order.
