"""The coolings into which `tandem` divides its budget.

The broad shape of a plan sets early, and by luck. So short coolings scout first, and the best plan
that they find is warmed and cooled slowly. Moves that even that does not need go into a pause on
the plateau, and then into further coolings.

These are the main coolings. An opening may come before them: coolings in lockstep where the arms
are alike, or quick probes where the number of steps is to be chosen.
"""

import math
from bisect import bisect
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from duoplan.planners.tandem.settings import TandemSettings, Temperatures

PLATEAU = 0.5
# The shares of a cooling at which it has each of its `Temperatures`.
_MARKS = 0.0, 0.05, PLATEAU, 0.9, 1.0
# These are fitted on the cells and the varied stations. `benchmarks/suite.py` tests them on others.
_FEWEST_COOLING_MOVES, _COOLINGS_A_CYCLE = 200_000, 6
# Where n scouts would fit, at most 4·∛n are made. So a long budget also makes each of them longer.
_SCOUTS_OVER_CUBE_ROOT = 4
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


_IN_LOCKSTEP = Cooling(0.3, whole_steps=True), Cooling(0.4, skipped=_RESUMED_IN_HASTE)
"""They cool a plan of paired parts, and then free them."""
_PROBE = Cooling(0.03)
"""A quick one, to compare numbers of steps."""


@dataclass
class Course:
    """A schedule of restarts."""

    temperatures: Temperatures
    coolings: list[Cooling]
    postponed: list[Cooling] = field(default_factory=list)
    """The main coolings while an opening lasts. Their ends are shares of the budget it leaves."""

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

    def extend_to(self, progress: float, *, probes_again: bool) -> None:
        """If the opening is over by then, add another probe or else the main coolings."""
        spent = self.coolings[-1].end
        if self.postponed and spent <= progress:
            if probes_again:
                later = [_PROBE._replace(explores=True)]
            else:
                later, self.postponed = self.postponed, []
            self.coolings += [c._replace(end=spent + (1 - spent) * c.end) for c in later]


def plan_course(
    settings: TandemSettings,
    parts: int,
    moves: float,
    *,
    is_warm: bool = False,
    is_paired: bool = False,
    chooses_steps: bool = False,
) -> Course:
    """A warm search has been given a plan to start from, and a paired one starts in lockstep."""
    main = _main_coolings(settings, parts, moves, is_warm)
    if is_paired or chooses_steps:
        return Course(settings.temperatures, list(_IN_LOCKSTEP) if is_paired else [_PROBE], main)
    return Course(settings.temperatures, main)


def _main_coolings(
    settings: TandemSettings, parts: int, moves: float, is_warm: bool
) -> list[Cooling]:
    share, enough = settings.scouts.share, settings.scouts.length * parts**2
    fitting = share * moves / enough
    scouts = int(min(fitting, _SCOUTS_OVER_CUBE_ROOT * fitting ** (1 / 3)))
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
