"""The model, stated once for all kernels: the arms' geometry, the rules and the timing of a step.

Proofs rest on all of it but `tables`, which only steers searches. The plain evaluator in
`planners/model` shares no code with it, and the tests hold each to the other.
"""
