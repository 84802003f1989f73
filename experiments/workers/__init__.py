"""The supervised processes in which `run` and `tune` search, with or without a launcher."""
