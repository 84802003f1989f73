"""A Lagrangian lower bound, whose multipliers are found by column generation.

A column is a step: its start, its two parts and its two next stops. "Price" always means a dual
price here. docs/algorithms.md says how the files fit together.
"""
