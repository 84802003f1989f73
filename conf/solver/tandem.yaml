# The strongest search.
_target_: duoplan.planners.solvers.tandem.Tandem
threads: 1  # Searches that share a budget of moves, and pass on their better plans.
extra_steps: null  # Steps beyond the fewest. By default, those that are needed, or that pay under radii or an order.
misses: 0.04  # The share of good moves that it may give up on, so as to give up on bad ones sooner.
temperatures:  # Along one cooling, in multiples of the spread of the station's step times.
  start: 0.7  # At its start.
  warm: 0.24  # After a twentieth.
  plateau: 0.06  # Halfway, where the plan takes its shape and the ladder stands.
  cool: 0.009  # After nine tenths.
  end: 0.001  # At its end.
shares:  # Of the moves. But for run_share, only their ratios matter.
  any_part: 0.15  # Swap a part with any other of its arm.
  close_part: 0.08  # Swap it with one of the next ten steps.
  nearby_part: 0.2  # Swap it with one from a nearby feeder.
  other_arm: 0.2  # Swap it with one of the other arm.
  steps: 0.1  # Swap two whole steps.
  arm_blocks: 0.09  # Swap two adjacent runs of one arm's parts.
  blocks: 0.17  # Swap two adjacent runs of steps.
  far_blocks: 0.08  # Move a few steps past up to twenty others.
  run_share: 0.2  # The share of the first five that take two to four steps at once.
  segments: 0.2  # Reverse a run of any length, swap two such runs, or begin the cycle elsewhere.
scouts:  # Short coolings that come first, if at least two fit. The best is then cooled slowly.
  share: 0.3  # Of the budget.
  length: 30  # For N parts, each takes at least so many times N² moves.
ladder:  # Parallel tempering, which takes the moves that one cooling does not need.
  rungs: 4  # Plans that walk side by side.
  spacing: 2.5  # For N parts, each rung is hotter than the last by this over √N, as a share.
  cooling: 400  # One cooling takes up to so many times N² moves, and at least 200,000.
