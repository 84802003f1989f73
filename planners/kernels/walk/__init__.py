"""Local search: plans in the making, the paper's moves, and the loops that make them."""
