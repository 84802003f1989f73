# The paper's simple descent, which accepts only improvements. It takes a mix.
_target_: duoplan.planners.solvers.descent.Descent
workpieces: optimal  # Each step takes the workpieces that end it soonest; or searched, as in the paper.
workpiece_share: 0.3  # With searched workpieces, the share of moves that change one.
patience: null  # Stop after so many moves without a new best plan.
extra_steps: null  # Steps beyond the fewest. By default, only if no legal plan is found without them.
