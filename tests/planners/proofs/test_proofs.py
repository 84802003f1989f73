import math

import numpy as np
import pytest
import scipy.optimize
from threadpoolctl import threadpool_info, threadpool_limits

from duoplan.planners import (
    Budget,
    InputError,
    NoFeasiblePlanError,
    generate_station,
    load_station,
    lower_bound,
    parse_station,
    solve,
)
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.geometry import joints
from duoplan.planners.model.step_counts import most_steps
from duoplan.planners.proofs.column_generation import bound as column_generation
from duoplan.planners.proofs.column_generation.bound import lagrangian_bound
from duoplan.planners.proofs.exact.prover import Prover
from duoplan.planners.proofs.flow import bound as flow
from duoplan.planners.proofs.flow.bound import flow_bound
from duoplan.planners.proofs.intervals import track_box
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.stations.families import FAMILIES
from tests.geometry import wild_station
from tests.helpers import BEST, varied_station


def optimum(station):
    try:
        return solve(station, "exhaustive").makespan
    except NoFeasiblePlanError:
        return math.inf


@pytest.mark.parametrize("first_seed", range(0, 300, 50))
def test_proofs_and_bounds_agree_with_exhaustive_search(first_seed):
    for seed in range(first_seed, first_seed + 50):
        station = varied_station(seed, parts=1 + seed % 6 + (seed % 25 == 5) * 2)
        best = optimum(station)
        # With no plan to start from, or a poor one, the proof itself must find the optimum.
        prover = Prover(station, best * 1.001 if seed % 2 else math.inf, Pacer(Budget(), steps=1))
        prover.run()
        assert (prover.proved, prover.makespan) == (True, pytest.approx(best, abs=1e-6)), seed
        assert prover.lower_bound <= best
        if best < math.inf:
            assert 0.3 * best < flow_bound(station, best * 1.01) <= best, seed


@pytest.mark.parametrize("seed", range(5))
def test_the_bound_holds_when_parts_and_feeders_are_merged(seed, monkeypatch):
    monkeypatch.setattr(flow, "_MOST_GROUPS", 3)
    monkeypatch.setattr(flow, "_MOST_COLUMNS", 20)
    monkeypatch.setattr(column_generation, "_MOST_GROUPS", 3)
    station = generate_station(parts=12, seed=seed)
    best, poor = solve(station, "exact").makespan, solve(station, "random", moves=5).plan
    assert 0.4 * best < flow_bound(station, best * 1.01) <= best
    assert 0.4 * best < lagrangian_bound(station, poor, 0.05) <= best


def priced_beside_the_optimum(seeds):
    """Of odd stations of every family, from a poor plan, and some with an extra step."""
    for seed in seeds:
        parts, sync = 1 + seed % 7, ("step", "place")[seed // 3 % 2]
        family = list(FAMILIES)[seed // 6 % len(FAMILIES)]
        station = (
            varied_station(seed, parts),
            wild_station(seed, parts, radii=False),
            generate_station(parts=parts, seed=seed, family=family, sync=sync),
        )[seed % 3]
        extra = int(seed % 5 == 0 and most_steps(station)[0] > station.zones.steps)
        try:
            best = solve(station, "exact", extra_steps=extra).makespan
            poor = solve(station, "random", moves=30, extra_steps=extra).plan
        except NoFeasiblePlanError:
            continue
        bound = lagrangian_bound(station, poor, 0.1)
        assert bound <= best, seed
        yield bound / best


@pytest.mark.parametrize("seeds", [range(24), pytest.param(range(24, 400), marks=pytest.mark.slow)])
def test_prices_never_overstate_the_optimum_and_often_come_close(seeds):
    shares = list(priced_beside_the_optimum(seeds))
    assert len(shares) > len(seeds) / 2 and np.median(shares) > 0.9


@pytest.mark.slow
@pytest.mark.parametrize("number", range(1, 13))
def test_prices_never_overstate_the_optimum_of_a_part_of_a_varied_station(number):
    fields = load_station(f"varied-{number:02}").model_dump()
    station = parse_station(fields | {"parts": fields["parts"][:: len(fields["parts"]) // 10][:10]})
    best, poor = solve(station, "exact").makespan, solve(station, "descent", moves=3000).plan
    assert 0.7 * best < lagrangian_bound(station, poor, 0.5) <= best


def test_a_box_holds_every_angle_on_its_stretch_of_track():
    rng = np.random.default_rng(0)
    for seed in range(200):
        arrays = build_arrays(wild_station(seed, 2, radii=False))
        for arm, part in np.argwhere(arrays.can_take[:, :-1]).tolist():
            window = arrays.window_start[arm, part], arrays.window_end[arm, part]
            first, last = np.sort(rng.uniform(*window, 2))
            box = track_box(arrays, arm, part, first, last)
            xs = np.linspace(first, last, 50)
            angles = np.array([joints(arrays.arms[arm], x, arrays.y[part]) for x in xs])
            assert (box[0::2] <= angles).all() and (angles <= box[1::2]).all()


def test_prices_are_fitted_on_one_thread_and_the_callers_threads_come_back(monkeypatch):
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    def minimize(*arguments, real=scipy.optimize.minimize, **options):
        during.update(threads())
        return real(*arguments, **options)

    station, during = load_station("paper"), set()
    monkeypatch.setattr(scipy.optimize, "minimize", minimize)
    with threadpool_limits(2, "blas"):
        lagrangian_bound(station, solve(station, moves=1000).plan, 0.05)
        assert (during, threads()) == ({1}, {2})


def test_the_effort_is_checked_and_a_bound_repeats():
    station = load_station("varied-03")
    plan = solve(station, "tandem", moves=20_000).plan
    assert lagrangian_bound(station, plan, 0.1) == lagrangian_bound(station, plan, 0.1)
    assert lower_bound(station, seconds=0) == 0
    with pytest.raises(InputError, match="got -1"):
        lower_bound(station, seconds=-1)


@pytest.mark.parametrize(
    "name",
    [
        n if n in ("paper", "tiny-odd", "cell-60") else pytest.param(n, marks=pytest.mark.slow)
        for n in BEST
    ],
)
def test_packaged_stations_have_a_close_bound(name):
    known = BEST[name]
    bound = lower_bound(load_station(name), known.get("steps"))
    widest_gap = 1.3 if name.startswith(("varied", "suite")) else 1.05
    assert known["makespan"] / widest_gap <= bound <= known["makespan"] + 1e-6
    if known["status"] == "optimal":
        assert bound == pytest.approx(known["makespan"], abs=1e-6)
