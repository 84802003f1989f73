# The annealer's space, in its short keys. Each takes [low, high], or a range in Hydra's grammar.
schedule: [geometric, linear, lundy-mees, reheating]
# schedule.start and schedule.end, on a logarithmic axis. An end above the start is lowered to it.
start: [0.03, 10.0]
end: [0.0005, 0.1]
# schedule.reheats and schedule.decay, for the reheating schedule alone.
reheats: [1, 8]
decay: [0.2, 1.0]
# Two numbers give the mix's three weights: two-element exchanges' share of all moves,
# and block exchanges' share of the rest.
two_element_share: [0.1, 1.0]
block_share: [0.0, 1.0]
block_length: [1, 12]  # mix.block_length
