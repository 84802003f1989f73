from collections import Counter
from itertools import permutations

import pytest

from duoplan.planners import (
    InputError,
    NoFeasiblePlanError,
    arrange,
    evaluate,
    generate_station,
    load_station,
    solve,
)
from duoplan.planners.design.arranging.assignment import AssignmentSpace
from duoplan.planners.design.arranging.slots import find_slots
from duoplan.planners.design.arranging.successive_halving import SuccessiveHalving
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.cells import load_cell
from duoplan.planners.design.filling import build_station
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.search.protocol import Budget
from duoplan.planners.search.records import legal_plan
from tests.geometry import wild_station
from tests.helpers import varied_station

CELL = load_cell("default")


def board(*counts):
    values = [f"{kind + 1}k" for kind, count in enumerate(counts) for _ in range(count)]
    rows = [
        Placement(f"R{n}", "top", n * 7 % 60, n * 11 % 40, value, "0603")
        for n, value in enumerate(values)
    ]
    return build_station(rows, CELL).at_speed(0.5 / len(rows))


def with_feeders(station, changes):
    return station.model_copy(
        update={"feeders": [f.model_dump() | changes.get(f.name, {}) for f in station.feeders]}
    )


def places(station):
    return {feeder.name: feeder.at for feeder in station.feeders}


def check(given, found):
    """What holds of any arrangement."""
    station = found.station
    assert evaluate(station, found.plan).makespan == found.after
    assert found.before is None or found.after <= found.afresh <= found.before
    for key in ("arms", "conveyor", "pick_time", "place_time", "sync"):
        assert getattr(station, key) == getattr(given, key)
    assert [(p.name, p.offset) for p in station.parts] == [(p.name, p.offset) for p in given.parts]
    homes = {(new.feeder, old.feeder) for new, old in zip(station.parts, given.parts, strict=True)}
    assert len(dict(homes)) == len(homes), "two kinds share a feeder"
    counts = Counter(station.feeder_by_name[part.feeder].at for part in station.parts)
    assert [(load.at, load.parts) for load in found.loading] == sorted(
        (feeder.at, counts[feeder.at]) for feeder in station.feeders
    )


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.slow
def test_any_station_is_arranged_among_its_own_places(seed):
    given = wild_station(seed, 2 + seed % 7) if seed % 2 else varied_station(seed)
    try:
        found = arrange(given, moves=20_000, seed=seed)
    except NoFeasiblePlanError:
        with pytest.raises(NoFeasiblePlanError):
            solve(given, "tandem", moves=2400, seed=seed)
        return
    check(given, found)
    assert found.station.parts == given.parts
    assert sorted(places(found.station).values()) == sorted(places(given).values())
    bars = {feeder.at: feeder.arms for feeder in given.feeders}
    for feeder in found.station.feeders:
        assert set(feeder.arms) <= {*bars[feeder.at]} & {*given.feeder_by_name[feeder.name].arms}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tiny-odd", "tiny-together"])
def test_it_finds_the_best_of_all_arrangements(name):
    given, best = load_station(name), float("inf")
    for order in permutations(places(given).values()):
        moved = {feeder: {"at": at} for feeder, at in zip(places(given), order, strict=True)}
        best = min(best, solve(with_feeders(given, moved), "exact", bound_seconds=0).makespan)
    found = arrange(given, moves=1e6)
    assert found.after == pytest.approx(best, abs=1e-4)
    assert found.gain > 0.01


@pytest.mark.parametrize("name", ["gx8-40", "varied-04", "varied-08", "tiny-stopped"])
def test_the_walk_times_plans_as_the_evaluator_does(name):
    given = load_station(name)
    space = AssignmentSpace(given, find_slots(given, None, ()))
    walk = SuccessiveHalving(space, 0, Budget(moves=50_000), []).run(None, None)
    assignment, draft = walk.best
    station, _ = space.arranged(assignment, draft.order)
    plan = legal_plan(station, build_arrays(station, len(draft.order)), draft)
    assert walk.makespan == pytest.approx(evaluate(station, plan).makespan, rel=3e-4)


def test_a_cell_gives_its_slots_and_their_names_and_pins_hold():
    given = board(9, 6, 4, 3, 2, 2, 1, 1, 1, 1)
    names = {feeder.name.partition(": ")[2]: feeder.name for feeder in given.feeders}
    pins = [names["1k 0603"], f"{names['2k 0603'].partition(':')[0]}, [34]K*"]
    found = arrange(given, cell=CELL, pinned=pins, moves=1e6)
    check(given, found)
    assert found.gain > 0.005
    assert found.station == arrange(given, cell=CELL, pinned=pins, moves=1e6).station
    for kind in ("1k", "2k", "3k", "4k"):
        assert places(found.station)[names[f"{kind} 0603"]] == places(given)[names[f"{kind} 0603"]]
    for load in found.loading:
        assert places(found.station)[f"{load.slot}: {load.kind}"] == places(CELL)[load.slot]
        assert names[load.kind] == f"{load.came_from}: {load.kind}"


@pytest.mark.slow
def test_a_hasty_search_does_not_undo_a_good_arrangement():
    good = arrange(board(30, 18, 13, 9, 8, *[4] * 8, *[1] * 30), cell=CELL, moves=4e6).station
    for seed in range(20):
        assert arrange(good, cell=CELL, moves=3e4, seed=seed).station is good


@pytest.mark.parametrize("as_its_own_cell", [False, True])
def test_slots_names_follow_among_a_boards_own_places_too(as_its_own_cell):
    given = board(5, 4, 3, 2, 1, 1)
    found = arrange(given, cell=given if as_its_own_cell else None, moves=200_000)
    assert found.station is not given
    assert sorted(name.split(": ")[1] for name in places(found.station)) == [
        f"{kind}k 0603" for kind in range(1, 7)
    ]
    assert all(places(CELL)[name.split(":")[0]] == at for name, at in places(found.station).items())


def test_feeders_between_slots_move_into_them_unless_pinned():
    given = board(4, 3, 3, 2)
    first, *_ = places(given)
    far = {name: {"at": (0.8 - 0.5 * n, 0.31)} for n, name in enumerate(places(given))}
    given = with_feeders(given, far | {first: {"at": (-0.25, 0.38)}})
    found = arrange(given, cell=CELL, pinned=[first], moves=200_000)
    check(given, found)
    others = places(found.station)
    assert others.pop(first) == (-0.25, 0.38)
    assert set(others.values()) <= set(places(CELL).values()) - {(-0.2625, 0.38), (-0.2375, 0.38)}


def test_a_worse_cell_leaves_the_station_as_it_is(caplog):
    given = board(3, 3, 2)
    far = CELL.feeders[80:84] + CELL.feeders[-4:]
    cell = CELL.model_copy(update={"feeders": far, "parts": CELL.parts[80:81]})
    found = arrange(given, cell=cell, moves=50_000)
    assert (found.station is given, found.gain) == (True, 0)
    assert "stay outside the slots" in caplog.text
    with pytest.raises(InputError, match="9 feeders, and the cell only 8"):
        arrange(board(*[1] * 9), cell=cell)


def test_slots_beside_a_moving_track_are_left_empty(caplog):
    given = board(3, 3, 2)
    extra = [{"name": f"N{n}", "at": (x, 0.47)} for n, x in enumerate((-0.3, 0.3))]
    cell = CELL.model_copy(update={"feeders": [*CELL.feeders, *extra]})
    found = arrange(given, cell=cell, moves=50_000)
    assert found.gain > 0
    assert "2 of the cell's slots are left empty" in caplog.text


def test_an_arm_with_too_much_to_do_is_relieved():
    given = load_station("varied-10")
    found = arrange(given, moves=100_000)
    assert len(found.plan.steps) == len(given.parts) / 2 < given.zones.steps


def test_a_station_with_no_safe_plan_can_get_one():
    given = board(2, 2)
    arms = {name: arm | {"radius": 0.17} for name, arm in given.arms.model_dump().items()}
    one, other = places(given)
    given = with_feeders(given, {one: {"at": (0.18, 0.32)}, other: {"at": (-0.18, 0.32)}})
    given = with_feeders(given, {one: {"arms": ["A"]}, other: {"arms": ["B"]}})
    given = given.model_copy(update={"arms": arms})
    found = arrange(given, cell=CELL, moves=100_000)
    assert (found.before, found.gain) == (None, None)
    check(given, found)


def test_a_second_feeder_is_given_only_where_it_pays(caplog):
    lopsided = board(20, 2, 1, 1)
    single = arrange(lopsided, cell=CELL, moves=300_000)
    doubled = arrange(lopsided, cell=CELL, second_feeders=1, moves=300_000)
    check(lopsided, doubled)
    assert doubled.after < 0.75 * single.after
    twins = {f"{load.slot}: {load.kind}" for load in doubled.loading if load.kind == "1k 0603"}
    feeder_of = {part.name: part.feeder for part in doubled.station.parts}
    visits = {(arm, feeder_of[step[arm].part]) for step in doubled.plan.steps for arm in "AB"}
    assert sorted(arm for arm, feeder in visits if feeder in twins) == ["A", "B"]

    even = board(6, 6).at_speed(0)  # With one place for all, each arm needs only its best slot.
    even = even.model_copy(update={"parts": [dict(part, offset=(0, 0)) for part in even.parts]})
    assert len(arrange(even, cell=CELL, second_feeders=2, moves=1e6).station.feeders) == 2
    arrange(even, second_feeders=2, moves=1000)
    assert "Only 0 kinds can have a second feeder" in caplog.text


def test_a_target_ends_it_and_bad_input_is_refused():
    given = generate_station(parts=12, seed=1)
    assert arrange(given, target=100, moves=1e12).station is given
    with pytest.raises(InputError, match="no feeder 'nothing' to pin"):
        arrange(given, pinned="nothing")
    with pytest.raises(InputError, match=r"second_feeders.*-1"):
        arrange(given, second_feeders=-1)
