"""A pick-and-place file in, placements out."""
