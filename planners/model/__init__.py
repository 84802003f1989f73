"""Stations, plans, the rules and the evaluator, in plain Python."""
