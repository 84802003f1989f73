# The mix.
mix.two_element: interval(0.05, 1)
mix.four_element: interval(0, 1)
mix.block: interval(0, 1)
mix.block_length: range(1, 13)
