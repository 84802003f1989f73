"""From a pick-and-place file to a station."""
