# Build it first: cc -O2 -o anneal anneal.c -lm
_target_: duoplan.planners.Program
command: [./anneal, "{table}", "{seed}", "{seconds}", "{moves}", "{heat}"]
heat: 0.1  # The first temperature, in metres of travel.
