import copy
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from importlib import import_module
from itertools import count, pairwise

import numpy as np
import pytest

from duoplan.planners import (
    Budget,
    BudgetSpent,
    IllegalPlanError,
    InputError,
    Mix,
    NoFeasiblePlanError,
    Plan,
    Problem,
    arrange,
    evaluate,
    generate_station,
    load_station,
    solve,
)
from duoplan.planners.kernels.model.plans import plan_rows, soonest_plan, to_plan
from duoplan.planners.model.plan_rules import check_rules
from duoplan.planners.model.step_counts import step_counts
from duoplan.planners.search import records, stopwatch
from tests.geometry import wild_station, with_radii
from tests.helpers import ROOT, varied_station

PAPER = load_station("paper")
EXAMPLES = {
    "late_acceptance": "LateAcceptance",
    "genetic": "Genetic",
    "differential_evolution": "DifferentialEvolution",
}


class Climber:
    """It notes every order that it costs."""

    def solve(self, problem):
        cost = problem.cost(order := problem.random_order())
        self.costed = [(cost, order)]
        while True:
            trial = problem.neighbour(order)
            with suppress(Exception):  # This must not keep it going.
                self.costed.append((problem.cost(trial), trial))
            cost, order = min((cost, order), self.costed[-1], key=lambda own: own[0])


class Doing:
    def __init__(self, solve):
        self.solve = solve


@pytest.fixture(scope="module")
def odd_problems():
    """With idle or barred arms, arms that have no park or never work together, and extra steps."""
    problems = []
    for seed in range(60):
        parts = 1 + seed % 9
        station = (
            varied_station(seed, parts) if seed % 2 else wild_station(seed, parts, radii=False)
        )
        extra = seed // 2 % len(step_counts(station, None))
        with suppress(NoFeasiblePlanError):
            problems.append(Problem(station, seed=seed, budget=Budget(), extra_steps=extra))
    assert len(problems) > 40
    return problems


def obeys_rules_1_to_4(station, order):
    widest_apart = np.full_like(order, (0, station.conveyor.workpieces - 1))
    try:
        check_rules(station, to_plan(station, order, widest_apart))
    except IllegalPlanError:
        return False
    return True


def true_cost(station, order):
    try:
        return evaluate(station, soonest_plan(station, order)).makespan
    except IllegalPlanError:
        return math.inf


def test_an_order_costs_what_the_evaluator_says_whichever_rule_it_breaks(odd_problems):
    legal = 0
    for problem in odd_problems:
        orders = [problem.random_order() for _ in range(12)]
        assert np.isfinite(problem.costs(orders)).all()
        for order in orders[2:7]:
            order.flat[problem.rng.integers(order.size)] = problem.rng.integers(problem.idle + 1)
        for order in orders[7:]:
            problem.rng.shuffle(order.reshape(-1))
        expected = [true_cost(problem.station, order) for order in orders]
        assert problem.costs(orders).tolist() == pytest.approx(expected, abs=1e-3)
        assert problem.costs(orders).tolist() == [problem.cost(order) for order in orders]
        legal += np.isfinite(expected[2:]).sum()
    assert 30 < legal < 7 * len(odd_problems)


def test_decoding_and_moving_keep_the_rules_that_need_no_clock(odd_problems):
    for problem in odd_problems:
        rng, parts = problem.rng, problem.parts
        for keys in (rng.random(parts), rng.permutation(parts), [0] * parts, -np.arange(parts)):
            order = problem.decode(keys)
            assert order.shape == (problem.steps, 2)
            assert obeys_rules_1_to_4(problem.station, order)
            assert obeys_rules_1_to_4(problem.station, problem.neighbour(order))
            assert (order == problem.decode(keys)).all()


def test_every_order_with_no_idle_arm_has_keys():
    problem = Problem(load_station("cell-60"))
    for _ in range(50):
        keys = problem.encode(order := problem.random_order())
        assert 0 < keys.min() < keys.max() < 1
        assert (problem.decode(keys) == order).all()


def test_the_facts_are_the_stations():
    problem = Problem(PAPER, extra_steps=2)
    assert (problem.parts, problem.steps, problem.idle) == (20, 12, 20)
    assert problem.can_take.tolist() == [[True] * 14 + [False] * 6, [False] * 6 + [True] * 14]
    assert np.flatnonzero(problem.shared).tolist() == list(range(6, 14))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda order: order[:-1], r"shape \(10, 2\).*got int32 with the shape \(9, 2\)"),
        (lambda order: order.T, r"got int32 with the shape \(.*2, 10\)"),
        (lambda order: order.astype(float), "integers.*got float64"),
        (lambda order: order > 3, "got bool"),
        (lambda order: [*order.tolist()[:-1], [1]], r"got \[\["),
        (lambda order: None, "got (None|object)"),
        (lambda order: order - 1, r"parts 0 to 19, and 20 for an idle arm; got -1 at \["),
        (lambda order: order + 2, "got 21 at"),
        (lambda order: order + np.int64(2**32), "got 4294967"),
    ],
)
def test_a_malformed_order_is_refused_and_not_counted(spoil, message):
    problem = Problem(PAPER, budget=Budget(moves=10))
    bad = spoil(problem.random_order())
    for call in (problem.cost, problem.neighbour, problem.encode):
        with pytest.raises(InputError, match=message):
            call(bad)
    with pytest.raises(InputError, match=r"costs takes a list of orders|an order holds"):
        problem.costs([bad])
    assert problem.progress == 0


@pytest.mark.parametrize("keys", [range(19), [[1] * 20], [math.nan] * 20, "a" * 20, None])
def test_malformed_keys_are_refused(keys):
    with pytest.raises(InputError, match="decode takes"):
        Problem(PAPER).decode(keys)


def test_an_order_may_be_any_array_of_integers_and_is_neither_changed_nor_kept():
    problem = Problem(PAPER)
    cost = problem.cost(order := problem.random_order())
    frozen = np.broadcast_to(order, order.shape)
    for same in (order.tolist(), order.astype(np.uint8), np.asfortranarray(order), frozen):
        assert problem.cost(same) == cost
        assert (problem.neighbour(same) != order).any()
    assert problem.costs([]).tolist() == []
    order[:] = 0
    assert evaluate(PAPER, problem.answer().plan).makespan == pytest.approx(cost, abs=1e-4)


@pytest.mark.parametrize("station", [PAPER, with_radii(load_station("cell-20"), 0.17)])
def test_the_harness_counts_traces_and_keeps_the_best(station):
    result = solve(station, climber := Climber(), seed=4, moves=400)
    costs = [cost for cost, _ in climber.costed]
    assert (result.moves, len(costs), result.flags) == (400, 400, ())
    assert result.makespan == pytest.approx(min(costs), abs=1e-3)
    for point in result.trace:
        assert point.best == pytest.approx(min(costs[: point.moves]), abs=1e-3)
    assert (result.trace[0].moves, result.trace[-1].moves) == (1, 400)
    assert all(a.seconds <= b.seconds for a, b in pairwise(result.trace))
    assert result.plan == solve(station, Climber(), seed=4, moves=400, seconds=1e3).plan
    assert result.plan != solve(station, Climber(), seed=5, moves=400).plan


def test_a_batch_counts_as_far_as_the_budget_goes():
    problem = Problem(PAPER, budget=Budget(moves=700))
    orders = [problem.random_order() for _ in range(1000)]
    costs = Problem(PAPER).costs(orders)
    falling = [orders[index] for index in np.argsort(-costs)]
    problem.costs(falling[:175])
    assert problem.progress == 0.25
    with pytest.raises(BudgetSpent):
        problem.costs(falling[175:])
    answer = problem.answer()
    assert (answer.moves, problem.progress) == (700, 1)
    assert (plan_rows(PAPER, answer.plan)[0] == falling[699]).all()
    with pytest.raises(BudgetSpent):
        problem.offer(answer.plan)


def test_a_target_stops_it_at_the_first_order_that_meets_it():
    result = solve(PAPER, climber := Climber(), target=4.2)
    costs = [cost for cost, _ in climber.costed]
    assert result.makespan <= 4.2 < min(costs[:-1]) and result.moves == len(costs)


def test_seconds_stop_it_but_never_before_its_first_move():
    assert solve(PAPER, Climber(), seconds=1e-9).moves == 1


def test_an_order_that_is_illegal_by_a_hair_gives_way_to_the_one_before(monkeypatch):
    problem, legal_plan = Problem(PAPER), records.legal_plan
    orders = [problem.random_order() for _ in range(150)]
    falling = [orders[index] for index in np.argsort(-Problem(PAPER).costs(orders))]

    def all_but_the_best(station, arrays, draft):
        return None if (draft.order == best).all() else legal_plan(station, arrays, draft)

    monkeypatch.setattr(records, "legal_plan", all_but_the_best)
    problem.cost(falling[0])
    for before, best in pairwise(falling):
        problem.cost(best)
        assert (plan_rows(PAPER, problem.answer().plan)[0] == before).all()


def test_offered_plans_compete_with_orders():
    good, longer = (solve(PAPER, moves=5000, extra_steps=extra) for extra in (0, 3))
    problem = Problem(PAPER)
    assert problem.offer(Plan(steps=good.plan.steps[1:])) == math.inf
    assert problem.offer(longer.plan) == longer.makespan
    assert problem.answer().plan == longer.plan
    problem.cost(plan_rows(PAPER, good.plan)[0])
    assert (problem.answer().plan, problem.answer().moves) == (good.plan, 3)
    with pytest.raises(InputError, match=r"13 steps was offered.*asks for 10"):
        Problem(PAPER, extra_steps=0).offer(longer.plan)
    with pytest.raises(InputError, match="offer takes a Plan"):
        problem.offer(good.plan.to_dict())


def test_it_goes_on_from_a_plan_with_that_plans_steps():
    start = solve(PAPER, Climber(), moves=60, extra_steps=1)
    result = solve(PAPER, climber := Climber(), seed=1, moves=300, start=start.plan)
    assert (climber.costed[0][1] == plan_rows(PAPER, start.plan)[0]).all()
    assert len(result.plan.steps) == 11 and result.makespan < start.makespan
    assert solve(PAPER, Doing(lambda problem: None), start=start.plan).plan == start.plan


def test_steps_are_added_where_the_arms_need_them():
    station = with_radii(load_station("lopsided-31"), 0.12)
    problem = Problem(station)
    orders = [problem.random_order() for _ in range(4)]
    assert problem.steps > station.zones.steps and np.isfinite(problem.costs(orders)).all()
    assert len({order.tobytes() for order in orders}) == 4
    assert not evaluate(station, problem.answer().plan).touching


def test_neighbours_follow_the_solvers_mix():
    climber = Climber()
    climber.mix = Mix(two_element=0, four_element=1, block=0)
    solve(PAPER, climber, moves=50)
    assert len({frozenset(map(tuple, order.tolist())) for _, order in climber.costed}) == 1


@pytest.mark.parametrize(
    ("idea", "error", "message"),
    [
        (lambda p: p.random_order(), NoFeasiblePlanError, "gave nothing to problem.cost"),
        (lambda p: p.cost(p.random_order() * 0), NoFeasiblePlanError, "step 1 breaks rule 1"),
        (lambda p: Plan(steps=()), InputError, "give a plan to problem.offer"),
        (pickle.dumps, InputError, "another process"),
    ],
)
def test_a_solver_with_no_plan_is_told_why(idea, error, message):
    with pytest.raises(error, match=message):
        solve(PAPER, Doing(idea))


def test_threads_and_copies_share_one_count():
    problem = Problem(PAPER)
    orders = [problem.random_order() for _ in range(500)]
    with ThreadPoolExecutor(4) as pool:
        costs = list(pool.map(copy.deepcopy(problem).cost, orders))
    assert (costs, problem.answer().moves) == (Problem(PAPER).costs(orders).tolist(), 500)


def test_a_forked_process_cannot_cost_behind_the_counts_back(monkeypatch):
    problem = Problem(PAPER)
    monkeypatch.setattr("os.getpid", lambda: -1)
    with pytest.raises(InputError, match="another process"):
        problem.cost(problem.random_order())


def test_arranging_takes_such_a_solver():
    assert arrange(load_station("tiny-odd"), solver=Climber(), moves=500).gain >= 0


@pytest.mark.parametrize("module", EXAMPLES)
def test_the_examples_under_both_kinds_of_budget(monkeypatch, module):
    monkeypatch.syspath_prepend(ROOT / "examples/own_solver")
    solver = getattr(import_module(module), EXAMPLES[module])()
    for station in (load_station("lopsided-31"), generate_station(parts=12, radius=0.04)):
        counted = solve(station, solver, seed=1, moves=333)
        assert counted.moves == 333 and counted.makespan < counted.trace[0].best
        assert counted.plan == solve(station, solver, seed=1, moves=333).plan
        with monkeypatch.context() as patch:  # The clock gains 1 ms whenever it is read.
            patch.setattr(stopwatch, "perf_counter", partial(next, count(step=1e-3)))
            timed = solve(station, solver, seed=1, seconds=2)
        assert timed.search_seconds == pytest.approx(2, abs=0.1)
        assert timed.moves > 100 and timed.makespan < timed.trace[0].best
