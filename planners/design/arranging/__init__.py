"""Moving the feeders among slots, together with the sequence, to shorten the cycle."""
