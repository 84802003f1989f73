# Ranges are [low, high]; give the same number twice to fix one.
schedule: [geometric, linear, lundy-mees, reheating]
# Temperatures, in multiples of the station's scale, on a logarithmic axis.
start: [0.03, 10.0]
end: [0.0005, 0.1]
# For the reheating schedule alone.
reheats: [1, 8]
decay: [0.2, 1.0]
# Two numbers give the three ratios: two-element exchanges' share of all moves,
# and block exchanges' share of the rest.
two_element_share: [0.1, 1.0]
block_share: [0.0, 1.0]
block_length: [1, 12]
