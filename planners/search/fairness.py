"""Whether a run can be compared with others that had its budget. Sweeps, `tune` and reports ask."""

from typing import Any, NamedTuple

FLAGS = {
    "overran": "overran its budget",
    "uncounted": "did not count its moves, so its budget could not be checked",
    "starved": "got much less than a whole core, so its seconds were worth less",
}
"""By name, what to say of a solver or a run that has the flag."""

BOUND_TOLERANCE = 1e-6
"""The seconds by which a true bound may lie above a plan's makespan, from rounding."""

# A run has overrun its budget if it took so much more. Less than that is the machine's doing.
_OVERRUN_FACTOR, _SPARE_SECONDS, _SPARE_MOVES = 1.2, 0.05, 10
# Three runs on two cores get 0.67 of one each. The spare time is two of the system's 10 ms ticks.
_LEAST_SHARE_OF_A_CORE, _SPARE_CPU_SECONDS = 0.75, 0.02


class Spending(NamedTuple):
    """Each field is a run's number, or a column of many runs'. NaN stands for no limit."""

    moves: Any
    has_move_counts: Any
    """Counts by kind show that a solver counts, where a station allows no move at all."""
    seconds: Any
    cpu_seconds: Any
    most_moves: Any
    most_seconds: Any

    def flags(self) -> dict[str, Any]:
        """For each of `FLAGS`, whether the run has it."""
        needed = _LEAST_SHARE_OF_A_CORE * self.seconds - _SPARE_CPU_SECONDS
        return {
            "overran": (self.seconds > _OVERRUN_FACTOR * self.most_seconds + _SPARE_SECONDS)
            | (self.moves > _OVERRUN_FACTOR * self.most_moves + _SPARE_MOVES),
            "uncounted": (self.most_moves > 0) & (self.moves == 0) & (self.has_move_counts == 0),
            "starved": (self.most_seconds > 0) & (self.cpu_seconds < needed),
        }
