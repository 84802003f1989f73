"""Rule 6, that the arms never touch: a certificate for proofs, and an estimate for searches."""
