"""The best of independent random plans."""

import math

from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import keeping_workpieces, new_draft
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.kernels.walk.sampling import best_of_random
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import ExtraSteps
from duoplan.planners.model.validation import settings
from duoplan.planners.search.mending import whole_plan_slice
from duoplan.planners.search.mixes import Workpieces
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import Budget, MoveCounts, Search
from duoplan.planners.search.records import Records
from duoplan.planners.search.starts import StartFinder, explained_failure
from duoplan.planners.search.warm_up import warm_up

# If no draw was legal in this share of the budget, one is mended. Luck gets longer with few draws.
_FRUITLESS_SHARE, _FRUITLESS_SHARE_OF_FEW, _FEW_DRAWS = 0.5, 0.95, 1000


@settings
class RandomSearch:
    """With searched workpieces, it draws the paper's arbitrary plans."""

    workpieces: Workpieces = "optimal"
    extra_steps: ExtraSteps = None

    def prepare(self, station: Station) -> None:
        warm_up(RandomSearch, station)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        pacer, rng = Pacer(budget, steps=station.zones.steps), new_rng(seed)
        finder, searched = (
            StartFinder(station, rng, pacer, self.extra_steps),
            self.workpieces == "searched",
        )
        tables, records = finder.tables, Records(station, finder.tables.arrays, pacer)
        trial, best = (new_draft(tables.arrays, searched=searched) for _ in range(2))
        makespan, improvements, repairs = math.inf, 0, 0
        while not (pacer.moves and pacer.spent):
            size, before = pacer.next_slice(whole_plan_slice(tables.arrays.steps)), pacer.moves
            makespan, found_at, last, improving = best_of_random(
                tables, finder.guard, rng, trial, best, makespan, size
            )
            pacer.count(size)
            improvements += improving
            few = pacer.moves < _FEW_DRAWS and not station.is_constrained
            given_up = pacer.progress() > (_FRUITLESS_SHARE_OF_FEW if few else _FRUITLESS_SHARE)
            if makespan == math.inf and given_up and not pacer.spent:
                tables, best = finder.find(searched=searched)
                trial, records = (
                    new_draft(tables.arrays, searched=searched),
                    Records(station, tables.arrays, pacer),
                )
                as_found = keeping_workpieces(tables.arrays, best)
                makespan = safe_makespan(tables, finder.guard, as_found)
                found_at, repairs = pacer.moves - before, pacer.moves - before - size
            if found_at:
                records.add(best, makespan)
            pacer.record(makespan, before + found_at, last)
        if makespan == math.inf:
            steps = range(tables.arrays.steps, tables.arrays.steps + 1)
            raise explained_failure(station, steps, pacer.moves, proved=False)
        counts = {"redraw": MoveCounts(pacer.moves - repairs, improvements, improvements)}
        if repairs:
            counts["repair"] = MoveCounts(repairs, 0, 0)
        return Search(records.best_plan(), pacer.moves, tuple(pacer.trace), counts)
