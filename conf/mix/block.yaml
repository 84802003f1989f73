# Block exchanges alone. Only the weights' ratios matter.
two_element: 0  # Swap two parts.
four_element: 0  # Swap two whole steps.
block: 1  # Swap two adjacent runs of steps.
block_length: 4  # The most steps in each of those runs.
