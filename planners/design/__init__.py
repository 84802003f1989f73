"""Changing the station rather than the plan: filling a cell, and the speed of the line."""
