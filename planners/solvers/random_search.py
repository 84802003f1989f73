"""The best of independent random plans."""

import math

from duoplan.planners.plan import Plan
from duoplan.planners.solvers.pacing import Pacer
from duoplan.planners.solvers.protocol import Budget, MoveCounts, Search
from duoplan.planners.solvers.settings import Workpieces
from duoplan.planners.solvers.validated import settings
from duoplan.planners.solvers.warm_up import warm_up
from duoplan.planners.station import Station


@settings
class RandomSearch:
    """With searched workpieces, it draws the paper's arbitrary plans."""

    workpieces: Workpieces = "optimal"

    def prepare(self, station: Station) -> None:
        warm_up(RandomSearch)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        from duoplan.planners.kernels import cell, drafts, precise, rng, sampling, timing
        from duoplan.planners.solvers.starts import no_feasible_plan, whole_plan_slice

        pacer = Pacer(budget, steps=station.zones.steps)
        tables, random = timing.build_timing(cell.build_cell(station)), rng.new_rng(seed)
        searched = self.workpieces == "searched"
        trial, best = (drafts.new_draft(tables.cell, searched=searched) for _ in range(2))
        makespan, records = math.inf, 0
        while not (pacer.moves and pacer.spent):
            size, before = pacer.next_slice(whole_plan_slice(tables.cell.steps)), pacer.moves
            makespan, found_at, last, improving = sampling.best_of_random(
                tables, random, trial, best, makespan, size
            )
            pacer.count(size)
            pacer.record(makespan, before + found_at, last)
            records += improving
        if makespan == math.inf:
            raise no_feasible_plan(pacer.moves)
        return Search(
            plan=precise.to_plan(
                station, tables.cell, best.order, best.workpieces if searched else None
            ),
            moves=pacer.moves,
            trace=tuple(pacer.trace),
            move_counts={"redraw": MoveCounts(pacer.moves, records, records)},
        )


def arbitrary_plan(station: Station, seed: int = 0) -> Plan:
    """A random order with random workpieces among those inside the window."""
    from duoplan.planners.kernels import cell, precise, rng, timing
    from duoplan.planners.solvers.starts import feasible_start

    tables = timing.build_timing(cell.build_cell(station))
    pacer = Pacer(Budget(moves=1000), steps=tables.cell.steps)
    draft = feasible_start(tables, rng.new_rng(seed), pacer, searched=True)
    return precise.to_plan(station, tables.cell, draft.order, draft.workpieces)
