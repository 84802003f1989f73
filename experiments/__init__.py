"""Hydra in, MLflow out: running, recording and loading runs, tuning, the commands."""
