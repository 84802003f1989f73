# All three of the paper's moves. Only the weights' ratios matter.
two_element: 0.805  # Swap two parts.
four_element: 0.005  # Swap two whole steps.
block: 0.19  # Swap two adjacent runs of steps.
block_length: 4  # The most steps in each of those runs.
