"""Hydra config groups and the packaged stations."""
