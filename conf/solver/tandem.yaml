# The strongest search.
_target_: duoplan.planners.solvers.tandem.Tandem
threads: 1  # Independent searches, which share a budget of moves. The best plan wins.
extra_steps: null  # Steps beyond the fewest. By default, only if no legal plan is found without them.
temperatures:  # Along one cooling, in multiples of the spread of the station's step times.
  start: 0.3  # At its start.
  warm: 0.085  # After a twentieth.
  plateau: 0.035  # Halfway, where the plan takes its shape and the ladder stands.
  cool: 0.007  # After nine tenths.
  end: 0.002  # At its end.
shares:  # Of the moves. Only the ratios of the first seven matter.
  any_part: 0.22  # Swap a part with any other of its arm.
  nearby_part: 0.3  # Swap it with one from a nearby feeder.
  other_arm: 0.2  # Swap it with one of the other arm.
  steps: 0.03  # Swap two whole steps.
  arm_blocks: 0.13  # Swap two adjacent runs of one arm's parts.
  blocks: 0.05  # Swap two adjacent runs of steps.
  far_blocks: 0.07  # Move a few steps past up to twenty others.
  run_share: 0.2  # The share of the first four that take two to four steps at once.
ladder:  # Parallel tempering, which takes the moves that one cooling does not need.
  rungs: 4  # Plans that walk side by side.
  spacing: 2.5  # For N parts, each rung is hotter than the last by this over √N, as a share.
  cooling: 400  # One cooling takes up to so many times N² moves, and at least 200,000.
