"""Handing work to the Hydra launcher that the user chose: joblib, submitit, Ray or another."""
