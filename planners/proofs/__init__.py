"""Lower bounds and the exact search. docs/proofs.md says why they are sound."""
