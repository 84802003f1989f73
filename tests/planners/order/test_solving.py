"""Every way to a plan keeps the order, and the proofs agree with brute force."""

import json
import math

import pytest

from duoplan.planners import (
    Budget,
    NoFeasiblePlanError,
    Problem,
    Program,
    Workbench,
    arrange,
    evaluate,
    generate_station,
    lower_bound,
    solve,
)
from duoplan.planners.design.line_speed import fastest_line
from duoplan.planners.model.step_counts import step_counts
from duoplan.planners.solvers.tandem import Tandem
from tests.geometry import shortest_of_all, square_station, wild_station
from tests.helpers import edited, without_parks
from tests.ordering import (
    ORDERED_BEST,
    keeps_the_order,
    ordered_station,
    shortest_in_order,
    with_an_order,
    with_parts,
)


def makespan(station, solver, **settings):
    try:
        return solve(station, solver, bound_seconds=0, **settings).makespan
    except NoFeasiblePlanError:
        return math.inf


def tangled(seed, parts, **options):
    """A plain cell whose order heeds neither the arms nor the feeders."""
    return with_an_order(generate_station(parts=parts, seed=seed, **options), seed)


@pytest.mark.parametrize("seeds", [range(15), pytest.param(range(15, 45), marks=pytest.mark.slow)])
def test_proofs_agree_with_brute_force_over_orders_and_workpieces(seeds):
    optima = []
    for seed in seeds:
        radii, parts = seed % 3 == 2, 3 + (seed % 6 == 1)
        station = (
            with_an_order(wild_station(seed, parts, radii=radii), seed)
            if seed % 3
            else tangled(seed, parts)
        )
        for extra, steps in enumerate(step_counts(station, None)):
            optima.append((shortest_of_all if radii else shortest_in_order)(station, steps))
            for solver in ("exact", "exhaustive"):
                assert makespan(station, solver, extra_steps=extra) == pytest.approx(optima[-1]), (
                    seed
                )
    assert sum(map(math.isfinite, optima)) > len(seeds) and math.inf in optima


@pytest.mark.parametrize("name", ["order-5", "order-5-together"])
def test_the_kept_optima_by_number_of_steps(name):
    station, by_steps = ordered_station(name), ORDERED_BEST[name]["by_steps"]
    for extra, best in enumerate(by_steps.values()):
        assert makespan(station, "exhaustive", extra_steps=extra) == pytest.approx(best)
        assert solve(station, "exact", extra_steps=extra).optimal_for == (3 + extra,)
        assert 0.5 * best < lower_bound(station, 3 + extra) <= best
    found = solve(station, "auto")
    assert (found.makespan, found.optimal_for) == (pytest.approx(by_steps["3"]), (3, 4, 5))


@pytest.mark.parametrize("seed", [16, 49, 51])
def test_a_step_is_added_where_it_pays_unless_the_number_is_given(seed):
    station = tangled(seed, 6)
    fewest, more = (makespan(station, "exhaustive", extra_steps=extra) for extra in range(2))
    assert more < 0.96 * fewest < math.inf
    for solver in ("exact", "auto", "tandem"):
        assert makespan(station, solver, moves=2e5) == pytest.approx(more)
        assert makespan(station, solver, moves=2e4, extra_steps=0) == pytest.approx(fewest)


@pytest.mark.parametrize("seed", range(6))
def test_bounds_hold_with_times_for_each_part(seed):
    station = tangled(seed, 9, sync=["step", "place"][seed % 2]).without_order()
    best = solve(station, "exact").makespan
    assert solve(station, "tandem", moves=1e5).makespan == pytest.approx(best, rel=2e-3)
    assert 0.7 * best < lower_bound(station, seconds=1e-3) <= best


@pytest.mark.parametrize("radius", [None, 0.04])
@pytest.mark.parametrize(
    ("solver", "settings"),
    [
        ("annealing", {}),
        ("annealing", {"workpieces": "searched", "extra_steps": 3}),
        ("descent", {}),
        ("random", {}),
        ("random", {"workpieces": "searched"}),
        ("tandem", {"threads": 2}),
    ],
)
def test_searches_keep_the_order(solver, settings, radius):
    station = generate_station(parts=30, seed=3, family="ordered", radius=radius)
    found = solve(station, solver, moves=8000, **settings)
    assert keeps_the_order(station, found.plan)
    assert len(found.plan.steps) == 15 + settings.get("extra_steps", 0)
    assert found.moves == sum(counts.tried for counts in found.move_counts.values()) == 8000
    assert solve(station, solver, moves=8000, **settings).plan == found.plan


@pytest.mark.parametrize("name", ["times-60", "arcs-60", "stages-60", "arcs-200"])
def test_annealing_finds_a_fair_plan_of_the_fewest_steps_on_its_default_budget(name):
    found, best = solve(ordered_station(name)), ORDERED_BEST[name]
    assert len(found.plan.steps) == best["steps"] and found.makespan < 1.06 * best["makespan"]


@pytest.mark.parametrize(
    "belt",
    [
        {"first": (0, 0.32), "workpieces": 1},
        {"first": (-1, 0.32), "pitch": 1, "workpieces": 3},
        {"first": (0, 0.32), "pitch": 0.4, "workpieces": 2},
    ],
)
def test_one_workpiece_in_reach_of_both_arms_is_enough_for_any_order(belt):
    station = edited(tangled(5, 90), **belt, speed=0)
    assert keeps_the_order(station, solve(station).plan)


def test_arms_without_parks_keep_the_order():
    station = without_parks(ordered_station("arcs-60"), "A", "B")
    assert keeps_the_order(station, solve(station, "tandem", moves=20_000).plan)


def test_a_start_that_must_be_mended_keeps_its_number_of_steps():
    station = ordered_station("stages-60")
    blind = solve(station.without_order(), moves=1000).plan
    search = Tandem().search(station, seed=0, budget=Budget(moves=60_000), start=blind)
    assert len(search.plan.steps) == 30 and keeps_the_order(station, search.plan)


def test_a_search_goes_on_from_a_plan_with_its_workpieces():
    station = ordered_station("stages-60")
    start = solve(station, moves=30_000)
    problem = Problem(station, start=start.plan)
    assert problem.cost(problem.random_order()) == pytest.approx(start.makespan, rel=1e-4)
    assert solve(station, "descent", start=start.plan, moves=20_000).makespan < start.makespan


@pytest.mark.parametrize("radius", [None, 0.04])
def test_a_problem_hands_out_legal_orders_and_costs_them_truly(radius):
    station = tangled(2, 20, radius=radius, speed=0.004)
    problem = Problem(station, budget=Budget(moves=1000))
    drawn = [problem.random_order() for _ in range(3)]
    decoded = [problem.decode(problem.rng.random(20)) for _ in range(30)]
    assert len({order.tobytes() for order in drawn + decoded}) > 10
    costs = problem.costs(drawn + decoded)
    assert costs.max() < math.inf
    nearby = problem.costs([problem.neighbour(drawn[0]) for _ in range(200)])
    assert 10 < (nearby == math.inf).sum() < 190
    plan = problem.answer().plan
    assert keeps_the_order(station, plan)
    assert evaluate(station, plan).makespan == pytest.approx(min(*costs, *nearby), rel=1e-4)


def test_a_workbench_moves_only_among_legal_orders():
    station = ordered_station("arcs-60")
    bench = Workbench(station, seed=0)
    for _ in range(20):
        assert bench.move() and keeps_the_order(station, bench.plan())
    times = evaluate(station, bench.plan()).step_times
    assert bench.step_end(1, times[0]) == pytest.approx(times[0] + times[1], rel=1e-4)


def test_a_program_may_leave_some_or_all_workpieces_to_the_harness(tmp_path, capsys):
    station = ordered_station("arcs-60")
    blind, found = (solve(own, moves=5000) for own in (station.without_order(), station))
    for left_out in ("A", "AB"):
        steps = found.plan.to_dict()["steps"]
        for task in (step[arm] for step in steps for arm in left_out):
            del task["workpiece"]
        lines = (json.dumps({"steps": own}) for own in (blind.plan.to_dict()["steps"], steps))
        (tmp_path / "plans").write_text("\n".join(lines))
        result = solve(station, Program(["cat", str(tmp_path / "plans")]), seconds=30)
        assert result.makespan == pytest.approx(found.makespan, rel=0.03)
    assert "breaks rule 7" in capsys.readouterr().err


def test_the_fastest_line_keeps_the_order():
    station = ordered_station("arcs-60")
    line = fastest_line(station, Tandem(), seed=0, budget=Budget(moves=60_000))
    assert (
        keeps_the_order(station, line.plan)
        and 1 > line.evaluation.makespan / line.station.takt > 0.99
    )


@pytest.mark.parametrize("solver", ["annealing", "random", "exact", "exhaustive"])
def test_an_impossible_order_is_explained(solver):
    station = with_parts(square_station(), a={"after": ["c"]})
    with pytest.raises(NoFeasiblePlanError, match=r"exists with any number.*'c' is B's alone"):
        solve(station, solver)


def test_no_line_keeps_up_with_an_order_against_the_belt():
    station = with_parts(square_station(), a={"after": ["c"]})
    with pytest.raises(NoFeasiblePlanError, match=r"no plan keeps up.*move the feeder of 'a'"):
        fastest_line(station, Tandem(), seed=0, budget=Budget(moves=1000))


def test_arranging_repairs_a_station_that_has_no_plan():
    station = with_parts(square_station(), a={"after": ["c"]}, b={"after": ["d"]})
    found = arrange(station, moves=50_000)
    assert found.before is None and keeps_the_order(found.station, found.plan)
    assert {load.kind for load in found.loading[:2]} == {"c", "d"}


def test_arranging_takes_late_stages_downstream():
    station = ordered_station("stages-60")
    found = arrange(station, moves=1e6)
    assert found.gain > 0.15 and keeps_the_order(found.station, found.plan)
