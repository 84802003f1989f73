"""A file for each solver that a user can name, and the registry of those names."""
