import math
from dataclasses import asdict
from itertools import groupby

import numpy as np
import pytest

from duoplan.planners import (
    Budget,
    NoFeasiblePlanError,
    best_known,
    generate_station,
    load_station,
    solve,
)
from duoplan.planners.kernels.model.choosing import soonest_end
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.search.driver import Driver
from duoplan.planners.tandem.annealer import build_annealer
from duoplan.planners.tandem.course import PLATEAU, plan_course
from duoplan.planners.tandem.loop import anneal
from duoplan.planners.tandem.settings import Shares, TandemSettings
from tests.helpers import BEST, ROOT, edited, varied_station

BELTS = {
    "usual": {},
    "stopped": {"speed": 0},
    "many pitches pass": {"speed": 0.1, "workpieces": 20, "first": (-2.6, 0.37)},
    "many workpieces in reach": {"pitch": 0.03, "workpieces": 40},
    "few workpieces in reach": {"pitch": 0.6, "first": (-1.5, 0.37), "speed": 0.04},
    "empty at first": {"first": (-1.6, 0.37), "speed": 0.03},
    "a hair's pitch": {"pitch": 1e-9, "first": (-0.1, 0.37), "speed": 0.005},
    "one arm at a time": {"clearance": 2},
}


def start_annealing(station, seed=0):
    driver = Driver(station, seed, Budget(moves=10_000))
    annealer = build_annealer(driver.tables, driver.walk, TandemSettings(), seconds=1)

    def advance(moves, temperature):
        anneal(annealer, driver.tables, driver.guard, driver.rng, driver.walk, moves, temperature)

    return driver, annealer.costs.steps, advance


def precise_ends(arrays, order, first=0, time=0.0):
    timer, pairs = precise_timer(arrays), [*map(tuple, order.tolist())]
    for step in range(first, len(pairs)):
        time = soonest_end(timer, time, pairs[step], pairs[(step + 1) % len(pairs)])
        yield time


@pytest.mark.parametrize("sync", ["step", "place"])
@pytest.mark.parametrize(("parts", "shared"), [(30, 0.3), (31, 0.3), (24, 0.8)])
@pytest.mark.parametrize("belt", BELTS)
def test_moves_stay_legal_and_the_vector_costs_agree_with_precise_timing(belt, parts, shared, sync):
    station = edited(generate_station(parts=parts, shared=shared, sync=sync), **BELTS[belt])
    driver, steps, advance = start_annealing(station)
    arrays, walk, errors = driver.tables.arrays, driver.walk, []
    for _ in range(20):
        advance(300, 0.02)
        order = walk.confirmed.order
        assert sorted(order[order < parts]) == list(range(parts))
        assert arrays.can_take[[0, 1], order].all() and not arrays.shared[order].all(axis=1).any()
        assert (order == walk.trial.order).all() and (order == walk.held.order).all()
        durations = np.diff([0, *precise_ends(arrays, order)])
        # With `sync: place`, the vectors only estimate how far the belt carries an arm that waits.
        carried = (sync == "place") * 0.2 * arrays.speed * durations
        errors += list(np.abs(steps["cost"] - durations) - carried)
    assert np.quantile(errors, 0.95) < 3e-4  # The rest lie at a kink between two phases.
    assert walk.counts["accepted"][:3].all()


def test_a_weight_is_the_effect_of_a_longer_step_on_the_makespan():
    driver, steps, advance = start_annealing(load_station("cell-60"))
    for _ in range(8):  # A weight moves half of the way at a time.
        driver.walk.state["moves"] += 10_000
        advance(0, 1e-9)
    arrays, order = driver.tables.arrays, driver.walk.confirmed.order
    ends = list(precise_ends(arrays, order))
    effects = [
        (list(precise_ends(arrays, order, step + 1, ends[step] + 0.05))[-1] - ends[-1]) / 0.05
        for step in range(len(order) - 1)
    ]
    assert np.ptp(effects) > 0.01
    assert steps["weight"][:-1] == pytest.approx(effects, abs=0.003)


@pytest.mark.parametrize("seed", range(60))
def test_it_finds_the_optimum_of_small_stations(seed):
    station = varied_station(seed, parts=2 + seed % 6)
    try:
        best = solve(station, "exhaustive").makespan
    except NoFeasiblePlanError:
        with pytest.raises(NoFeasiblePlanError):
            solve(station, "tandem", moves=500)
        return
    found = min(solve(station, "tandem", seed=seed, moves=30_000).makespan for seed in range(2))
    assert found == pytest.approx(best, rel=1e-3)


@pytest.mark.parametrize(
    ("moves", "scouts", "pauses"), [(3e5, 0, 0), (1e6, 2, 0), (5e6, 9, 1), (5e7, 20, 3)]
)
def test_a_longer_budget_scouts_then_pauses_and_then_does_so_in_cycles(moves, scouts, pauses):
    settings = TandemSettings(scouts={"share": 0.4, "length": 40})
    course = plan_course(settings, 60, moves)
    progress = np.linspace(0, 1, 4001)
    places = [course.place(share) for share in progress.tolist()]
    assert places == sorted(places) and places[-1][1] == pytest.approx(1)
    assert len(course.coolings) == scouts + max(pauses, 1)
    on_plateau = (cooled == PLATEAU for _, cooled in places)
    assert sum(paused and len(list(own)) > 1 for paused, own in groupby(on_plateau)) == pauses
    assert course.temperature(1) == pytest.approx(settings.temperatures.end)


@pytest.mark.parametrize("seed", range(3))
def test_moves_of_segments_alone_find_a_short_tour(seed):
    station = generate_station(parts=41, family="known", seed=seed)
    shares = dict.fromkeys(asdict(Shares()), 0) | {"segments": 1}
    found = solve(station, "tandem", seed=seed, moves=100_000, shares=shares)
    assert found.move_counts["block"].tried == found.moves == 100_000
    assert found.makespan < 1.01 * best_known(station).makespan


@pytest.mark.parametrize("name", ["waits-4", "waits-5"])
def test_it_is_not_stuck_where_steps_wait_for_the_belt(name):
    station = load_station(ROOT / f"tests/data/plans/{name}.yaml")
    found = [solve(station, "tandem", seed=seed, moves=50_000).makespan for seed in range(10)]
    assert found == pytest.approx([solve(station, "exhaustive").makespan] * 10)


@pytest.mark.parametrize("sync", ["step", "place"])
def test_the_vector_costs_agree_with_precise_timing_where_steps_wait(sync):
    """Between two phases of the table lie the moments when a workpiece enters and leaves."""
    station = generate_station(parts=30, family="waiting", sync=sync)
    driver, steps, advance = start_annealing(station)
    for _ in range(30):
        advance(500, 0.01)
        durations = np.diff([0, *precise_ends(driver.tables.arrays, driver.walk.confirmed.order)])
        assert np.quantile(np.abs(steps["cost"] - durations), 0.9) < 0.02


@pytest.mark.parametrize(
    "changed",
    [
        {"misses": 0.5},
        {"temperatures": {"plateau": 0.2}},
        {"shares": {"far_blocks": 5}},
        {"shares": {"segments": 0}},
        {"scouts": {"share": 0}},
        {"ladder": {"rungs": 2}},
    ],
)
def test_each_kind_of_setting_changes_the_search(changed):
    station = load_station("cell-20")
    usual, other = (solve(station, "tandem", moves=5e5, **own) for own in ({}, changed))
    assert usual.move_counts != other.move_counts


@pytest.mark.parametrize("name", ["paper", "cell-20", "lopsided-31"])
def test_tempering_repeats_and_reaches_the_best_known(name):
    result, again = (solve(load_station(name), "tandem", moves=2e6) for _ in range(2))
    assert result.plan == again.plan
    assert result.moves == sum(counts.tried for counts in result.move_counts.values()) == 2e6
    assert math.isclose(result.makespan, BEST[name]["makespan"], abs_tol=1e-6)
