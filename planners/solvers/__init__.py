"""The solvers. Their modules import numba only when a search runs."""
