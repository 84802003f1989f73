"""The exact search: branch and bound, with bounds from dynamic programming over sets of parts."""
