"""The best of independent random plans."""

import math

from duoplan.planners.kernels.arrays import build_arrays
from duoplan.planners.kernels.drafts import new_draft
from duoplan.planners.kernels.fast_timing import build_timing
from duoplan.planners.kernels.precise_timing import to_plan
from duoplan.planners.kernels.rng import new_rng
from duoplan.planners.kernels.sampling import best_of_random
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import settings
from duoplan.planners.search.mixes import Workpieces
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import Budget, MoveCounts, Search
from duoplan.planners.search.starts import feasible_start, no_feasible_plan, whole_plan_slice
from duoplan.planners.search.warm_up import warm_up


@settings
class RandomSearch:
    """With searched workpieces, it draws the paper's arbitrary plans."""

    workpieces: Workpieces = "optimal"

    def prepare(self, station: Station) -> None:
        warm_up(RandomSearch)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:

        pacer = Pacer(budget, steps=station.zones.steps)
        tables, random = build_timing(build_arrays(station)), new_rng(seed)
        searched = self.workpieces == "searched"
        trial, best = (new_draft(tables.arrays, searched=searched) for _ in range(2))
        makespan, records = math.inf, 0
        while not (pacer.moves and pacer.spent):
            size, before = pacer.next_slice(whole_plan_slice(tables.arrays.steps)), pacer.moves
            makespan, found_at, last, improving = best_of_random(
                tables, random, trial, best, makespan, size
            )
            pacer.count(size)
            pacer.record(makespan, before + found_at, last)
            records += improving
        if makespan == math.inf:
            raise no_feasible_plan(pacer.moves)
        return Search(
            plan=to_plan(station, tables.arrays, best.order, best.workpieces if searched else None),
            moves=pacer.moves,
            trace=tuple(pacer.trace),
            move_counts={"redraw": MoveCounts(pacer.moves, records, records)},
        )


def arbitrary_plan(station: Station, seed: int = 0) -> Plan:
    """A random order with random workpieces among those inside the window."""

    tables = build_timing(build_arrays(station))
    pacer = Pacer(Budget(moves=1000), steps=tables.arrays.steps)
    draft = feasible_start(tables, new_rng(seed), pacer, searched=True)
    return to_plan(station, tables.arrays, draft.order, draft.workpieces)
