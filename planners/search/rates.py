"""Rough moves a second on one core, by the kind of move.

They turn a budget of seconds into moves, or back, without reading a clock, so that a seed repeats.
They only size work, and may be off by a factor of two. Changing one changes seeded plans.
"""

TANDEM = 4_000_000
"""On a station of a few hundred parts. `benchmarks/search.py` measures it."""
TANDEM_IN_ORDER = 700_000
"""Under a tight order between parts. `benchmarks/order.py` measures it."""
PROVING = 2_500_000
"""A proof's tables count no moves, so a budget of moves buys their seconds at this rate."""
ARRANGING = 2_000_000
"""Half of `tandem`'s, as it works out the way from a feeder instead of looking it up."""
ANNEALING = 300_000
"""Well under what `benchmarks/speed.py` measures, so that a batch errs on the short side."""
MENDING = 200_000
"""The repair of a start, whose moves time many steps each."""
PROOF_STEPS = 100_000
"""Steps that a proof times precisely under rule 6."""
