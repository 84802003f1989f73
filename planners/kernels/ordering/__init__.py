"""Rule 7, the order between parts: a ledger for searches, and limits for proofs."""
