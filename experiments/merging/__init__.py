"""Copying the runs, studies and tuned solvers of other stores into one."""
