"""Tuning the annealer with Optuna."""
