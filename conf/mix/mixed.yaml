# All three moves, at the default weights of duoplan.planners.Mix.
{}
