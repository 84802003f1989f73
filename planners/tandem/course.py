"""The coolings into which `tandem` divides its budget.

The broad shape of a plan sets early, and by luck. So short coolings scout first, and the best plan
that they find is warmed and cooled slowly. Moves that even that does not need go into a pause on
the plateau, and then into further coolings.
"""

import math
from bisect import bisect
from typing import NamedTuple

import numpy as np

from duoplan.planners.tandem.settings import TandemSettings, Temperatures

PLATEAU = 0.5
# The shares of a cooling at which it has each of its `Temperatures`.
_MARKS = 0.0, 0.05, PLATEAU, 0.9, 1.0
# These are fitted on the cells and the varied stations. `benchmarks/suite.py` tests them on others.
_FEWEST_COOLING_MOVES, _COOLINGS_A_CYCLE = 200_000, 6
_SCOUTS_BY_CUBE_ROOT = 4  # Of the number that would fit. Beyond that, each gets longer instead.
_HEATS = 1.0, 2.0, 4.0  # Scouts take these in turn, as some stations set much hotter than others.
_RESUMED, _RESUMED_IN_HASTE = 0.3, 0.7  # The share of a cooling that a good plan skips.


class Cooling(NamedTuple):
    """One run of annealing, from hot to cold."""

    end: float
    """The share of the budget that is spent when it ends."""
    skipped: float = 0.0
    """If any of its start is, it goes on from the best plan."""
    pause: float = 0.0
    """The share of its time on the plateau."""
    heat: float = 1.0
    """A factor on the temperature, which fades out as it ends."""
    whole_steps: bool = False
    """Whether each part stays with its partner."""
    explores: bool = False
    """Whether it tries more steps than the best plan has, where their number is to be chosen."""


class Course(NamedTuple):
    """A schedule of restarts."""

    temperatures: Temperatures
    coolings: list[Cooling]

    def place(self, progress: float) -> tuple[int, float]:
        """Which cooling is on when that share of the budget is spent, and how far it has got."""
        index = min(
            bisect(self.coolings, progress, key=lambda cooling: cooling.end), len(self.coolings) - 1
        )
        cooling, begin = self.coolings[index], self.coolings[index - 1].end if index else 0.0
        within, rate = (
            (progress - begin) / (cooling.end - begin),
            (1 - cooling.skipped) / (1 - cooling.pause),
        )
        before, after = (
            cooling.skipped + within * rate,
            cooling.skipped + (within - cooling.pause) * rate,
        )
        return index, max(min(before, PLATEAU), after)

    def temperature(self, progress: float) -> float:
        """The temperature at this share of the budget, in multiples of the station's scale."""
        index, cooled = self.place(progress)
        usual = math.exp(np.interp(cooled, _MARKS, np.log(self.temperatures.in_order)))
        return usual * math.pow(self.coolings[index].heat, 1 - cooled)

    def then(self, rest: list[Cooling]) -> "Course":
        """Its own coolings, and then these in the budget that is left."""
        spent = self.coolings[-1].end
        later = [c._replace(end=spent + (1 - spent) * c.end) for c in rest]
        return self._replace(coolings=self.coolings + later)


IN_LOCKSTEP = [Cooling(0.3, whole_steps=True), Cooling(0.4, skipped=_RESUMED_IN_HASTE)]
"""They cool a plan of paired parts, and then free them."""
PROBE = Cooling(0.03)
"""A quick one, to compare numbers of steps."""


def plan_course(
    settings: TandemSettings, parts: int, moves: float, *, is_warm: bool
) -> list[Cooling]:
    """A warm search has been given a plan to start from."""
    share, enough = settings.scouts.share, settings.scouts.length * parts**2
    fitting = share * moves / enough
    scouts = int(min(fitting, _SCOUTS_BY_CUBE_ROOT * fitting ** (1 / 3)))
    scouts, share = (scouts, share) if scouts > 1 else (0, 0.0)
    coolings = [
        Cooling(share * (n + 1) / scouts, heat=_HEATS[n % len(_HEATS)], explores=n % 2 == 1)
        for n in range(scouts)
    ]
    skipped = _RESUMED * (is_warm or scouts > 0)
    if is_warm:  # With few moves, what melts would not set as well again.
        skipped += (_RESUMED_IN_HASTE - _RESUMED) * max(1 - moves / enough, 0)
    slow = max(settings.ladder.cooling * parts**2, _FEWEST_COOLING_MOVES)
    cycles = max(int((affordable := (1 - share) * moves / slow) / _COOLINGS_A_CYCLE), 1)
    pause = max(1 - cycles / affordable, 0) * (skipped < PLATEAU)
    coolings += [
        Cooling(share + (1 - share) * (n + 1) / cycles, 0.0 if n else skipped, pause)
        for n in range(cycles)
    ]
    return coolings
