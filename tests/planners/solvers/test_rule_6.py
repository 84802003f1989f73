import math
from collections import Counter

import pytest

from duoplan.planners import (
    Budget,
    NoFeasiblePlanError,
    Workbench,
    evaluate,
    generate_station,
    load_station,
    solve,
)
from duoplan.planners.design.line_speed import fastest_line
from duoplan.planners.kernels.collisions.certificate import legal_workpieces
from duoplan.planners.kernels.guard import build_guard
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.plans import to_plan
from duoplan.planners.kernels.model.tables import build_tables
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import new_draft
from duoplan.planners.kernels.walk.drawing import draw_plan
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.step_counts import step_counts
from duoplan.planners.proofs.exact.prover import Prover
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.solvers.tandem import Tandem
from tests.geometry import (
    round_station,
    sampled_distance,
    shortest_of_all,
    wild_station,
    with_radii,
)
from tests.helpers import BEST

SEARCHES = [
    ("annealing", {}),
    ("annealing", {"workpieces": "searched"}),
    ("descent", {}),
    ("random", {}),
    ("random", {"workpieces": "searched"}),
    ("tandem", {"threads": 2}),
]


def makespan_or_never(station, solver, **settings):
    try:
        result = solve(station, solver, **settings)
    except NoFeasiblePlanError as error:
        return math.inf, "exists" in str(error)
    assert sampled_distance(station, result.evaluation) >= station.arms.apart
    return result.makespan, result.status == "optimal"


@pytest.mark.parametrize(("solver", "settings"), SEARCHES)
def test_no_search_returns_a_plan_that_touches(solver, settings):
    found = [
        makespan_or_never(wild_station(seed, 3 + seed), solver, moves=3000, **settings)[0]
        for seed in range(16)
    ]
    assert sum(map(math.isfinite, found)) >= 5


def test_the_compiled_checks_agree_with_the_evaluator():
    verdicts = Counter()
    for station in (*(wild_station(100 + n, 3) for n in range(12)), *map(round_station, range(12))):
        arrays, rng = build_arrays(station), new_rng(0)
        tables, guard = build_tables(arrays), build_guard(arrays, station.precedence)
        draft = new_draft(arrays, searched=True)
        for _ in range(15):
            if draw_plan(tables, rng, draft) == math.inf:
                continue
            plan = to_plan(station, draft.order, draft.workpieces)
            spare = time_plan(station, plan).closest.distance - station.arms.apart
            if abs(spare) > 1e-3:
                is_certified = legal_workpieces(arrays, draft.order, draft.workpieces) is not None
                assert (
                    is_certified == (safe_makespan(tables, guard, draft) < math.inf) == (spare > 0)
                )
                verdicts[spare > 0] += 1
    assert min(verdicts[True], verdicts[False]) > 40


# On the last three, the best plan ends a step later than it could, so as not to touch in another.
@pytest.mark.parametrize(
    ("seed", "parts"), [*((s, 2 + s % 2) for s in range(16)), (324, 3), (336, 3), (388, 3)]
)
def test_proofs_equal_a_search_over_all_orders_and_workpieces(seed, parts):
    station = wild_station(seed, parts)
    for steps in step_counts(station, None):
        best, extra = pytest.approx(shortest_of_all(station, steps)), steps - station.zones.steps
        unaided = Prover(station, math.inf, Pacer(Budget(), steps=1), steps)
        unaided.run()
        assert (unaided.makespan, unaided.proved) == (best, True)
        assert makespan_or_never(station, "exhaustive", extra_steps=extra) == (best, True)
        assert makespan_or_never(station, "exact", extra_steps=extra) == (best, True)


@pytest.mark.parametrize(("seed", "parts"), [(159, 6), (322, 5), (962, 5)])
def test_the_two_proofs_agree_where_the_earliest_workpieces_do_not_do(seed, parts):
    station = wild_station(seed, parts)
    best, proved = makespan_or_never(station, "exhaustive")
    assert makespan_or_never(station, "exact") == (pytest.approx(best), proved)
    assert best < makespan_or_never(station, "tandem", moves=5000)[0] - 1e-3


def test_safety_costs_little_on_a_roomy_cell():
    result = solve(with_radii(load_station("cell-60"), 0.17), "tandem", moves=500_000)
    assert len(result.plan.steps) == 30
    assert result.makespan < 1.01 * BEST["cell-60"]["makespan"]


def test_steps_are_added_where_the_fewest_have_no_safe_plan():
    station = with_radii(load_station("lopsided-31"), 0.12)
    result = solve(station, "tandem", moves=200_000)
    assert (len(result.plan.steps), result.makespan < 10.604) == (24, True)
    with pytest.raises(NoFeasiblePlanError, match=r"with 20 steps.*feeder 'F.*A's elbow points"):
        solve(station, "tandem", moves=5000, extra_steps=0)


@pytest.mark.parametrize(
    ("apart", "reason"), [(0.6, "bases are only 0.56"), (0.45, "At feeder 'F")]
)
@pytest.mark.parametrize("solver", ["annealing", "exact", "exhaustive"])
def test_a_station_that_cannot_work_is_explained(solver, apart, reason):
    station = with_radii(generate_station(parts=6, seed=2), apart)
    with pytest.raises(NoFeasiblePlanError, match=f"exists with any number of steps.*{reason}"):
        solve(station, solver)


def test_the_workbench_moves_only_among_safe_plans():
    station = with_radii(load_station("cell-20"), 0.17)
    bench, orders = Workbench(station, seed=0), set()
    for _ in range(40):
        assert bench.move()
        orders.add(bench.order.tobytes())
        assert evaluate(station, bench.plan()).makespan == pytest.approx(bench.makespan(), abs=1e-3)
    assert len(orders) > 30


def test_the_fastest_line_is_safe_at_its_speed():
    station = with_radii(load_station("cell-20"), 0.2)
    line = fastest_line(station, Tandem(), seed=0, budget=Budget(moves=30_000))
    assert sampled_distance(line.station, line.evaluation) >= 0.2
    assert 0.97 < line.evaluation.makespan / line.evaluation.takt <= 1


def test_a_radius_changes_only_a_generated_stations_arms():
    plain, thick = (generate_station(parts=9, seed=4, radius=radius) for radius in (None, 0.04))
    assert (thick.arms.A.elbow, thick.arms.B.elbow, thick.arms.apart) == ("left", "right", 0.08)
    assert plain.model_dump(exclude={"arms"}) == thick.model_dump(exclude={"arms"})
