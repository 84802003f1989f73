"""The code that Numba compiles, and that all solvers share.

An order is an int32 array of shape (steps, 2): the parts of arms A (0) and B (1) in each step, as
indices into `Station.parts`. The index one past the last part is an idle slot. Workpieces count
from 0 here, and a step that breaks a rule ends at infinity.
"""
