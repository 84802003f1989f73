"""The flow bound: one linear programme over single legs, for stations of any size."""
