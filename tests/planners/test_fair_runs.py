"""What `solve` does for a user's solver, and what it does not take on trust."""

import importlib
import math
import random
import time
import uuid

import numba
import numpy as np
import pytest

from duoplan.planners import (
    DuoplanError,
    Geometric,
    InputError,
    MoveCounts,
    Search,
    Workbench,
    load_station,
    solve,
)
from duoplan.planners.search import stopwatch
from duoplan.planners.search.generators import seeded_globals
from duoplan.planners.solvers.annealing import Annealing

STATION = load_station("tiny-odd")


class Searching:
    """It calls `work`, and then answers with a random plan and these claims."""

    def __init__(self, work=lambda: None, **claims):
        self.work, self.claims = work, claims

    def search(self, station, *, seed, budget):
        self.work()
        return Search(Workbench(station, seed=seed).plan(), **self.claims)


class Solving:
    def __init__(self, work):
        self.work = work

    def solve(self, problem):
        self.work()
        self.progress = problem.progress
        problem.cost(problem.random_order())


@pytest.fixture
def pass_time(monkeypatch):
    """The stopwatches' clock, which moves only when this is called."""
    now = [0.0]
    monkeypatch.setattr(stopwatch, "perf_counter", lambda: now[0])
    monkeypatch.setattr(stopwatch, "_THIS_THREAD", stopwatch._ThisThread())
    monkeypatch.setattr(time, "pass_time", lambda s: now.append(now.pop() + s), raising=False)
    return time.pass_time


@pytest.fixture(params=["statement", "import_module", "numba"])
def load(request, tmp_path, monkeypatch, pass_time):
    """Something that takes 100 s to import or to compile, the first time."""
    name = f"m{uuid.uuid4().hex}"
    (tmp_path / f"{name}.py").write_text("import time\ntime.pass_time(100)")
    monkeypatch.syspath_prepend(tmp_path)

    def slow_to_compile(): ...

    numba.extending.overload(slow_to_compile)(lambda: pass_time(100) or (lambda: None))
    return {
        "statement": lambda: exec(f"import {name}"),
        "import_module": lambda: importlib.import_module(name),
        "numba": numba.njit(lambda: slow_to_compile()),
    }[request.param]


def test_loading_is_not_on_a_problems_clock(load, pass_time):
    solver = Solving(lambda: (load(), pass_time(2)))
    assert solve(STATION, solver, seconds=8).search_seconds == 2
    assert solver.progress == pytest.approx(0.25, abs=1e-3)
    assert importlib._bootstrap._find_and_load is stopwatch._find_and_load


@pytest.mark.parametrize("fails_with_no_time", [False, True])
def test_a_solver_whose_own_clock_ran_while_it_loaded_searches_again(
    load, pass_time, fails_with_no_time
):
    searched = []

    def work():
        deadline = stopwatch.perf_counter() + 8
        load()
        searched.append(max(deadline - stopwatch.perf_counter(), 0))
        pass_time(searched[-1])
        assert searched[-1] or not fails_with_no_time

    for _ in range(2):
        assert solve(STATION, Searching(work), seconds=8).search_seconds == 8
    assert searched == [0, 8, 8]


def test_one_that_compiles_in_every_search_is_warned(pass_time, caplog):
    def work():
        with numba.core.compiler_lock.global_compiler_lock:
            pass_time(5)

    solve(STATION, Searching(work), seconds=8)
    assert "compiles anew in every search" in caplog.text


def test_the_global_generators_are_seeded_for_the_run_alone():
    compiled = numba.njit(lambda: (random.random(), np.random.random()))
    draws = []

    def draw(*_):
        draws.append((random.random(), np.random.random(), *compiled()))

    class Drawing(Geometric):
        def temperature(self, progress):
            return draw() or 1.0

    def first_draw(solver, seed):
        draws.clear()
        solve(STATION, solver, seed=seed, moves=5)
        return draws[0]

    preparing = Searching()
    preparing.prepare = draw
    solvers = Searching(draw), Solving(draw), preparing, Annealing(schedule=Drawing())
    with seeded_globals(7):
        draw()
    expected = draws[0]
    with seeded_globals(7):
        [same] = {first_draw(solver, 2**62) for solver in solvers}
        assert len({*same, *first_draw(Solving(draw), 1)}) == 8
        draw()
    assert draws[-1] == expected


@pytest.mark.parametrize(
    ("claims", "seconds_taken", "budget", "flags"),
    [
        ({"moves": 100}, 0, {"moves": 100}, ()),
        ({"move_counts": {"swap": MoveCounts(900, 0, 0)}}, 0, {"moves": 100}, ("overran",)),
        ({}, 0, {"moves": 100}, ("uncounted",)),
        ({}, 0, {"seconds": 50}, ()),
        ({"moves": 1}, 50, {"moves": 100}, ()),
        ({}, 50, {"seconds": 50}, ("starved",)),
        ({}, 99, {"seconds": 50}, ("overran", "starved")),
    ],
)
def test_flags(pass_time, claims, seconds_taken, budget, flags):
    solver = Searching(lambda: pass_time(seconds_taken), **claims)
    assert solve(STATION, solver, **budget).flags == flags


def test_a_station_that_allows_no_move_is_not_taken_for_an_uncounted_run():
    one_part = STATION.model_copy(update={"parts": STATION.model_dump()["parts"][:1]})
    result = solve(one_part, "descent", moves=100)
    assert (result.moves, result.flags) == (0, ())


def test_processor_time_is_the_runs_own():
    def work():
        began = time.process_time()
        while time.process_time() < began + 0.05:
            pass
        time.sleep(0.2)

    result = solve(STATION, Searching(work))
    assert 0.05 <= result.cpu_seconds < result.search_seconds - 0.1


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ({"lower_bound": 9.0}, "lower bound of 9.0 s is refused"),
        ({"lower_bound": math.nan}, "refused"),
        ({"lower_bound": 9.0, "proved": True}, "refused"),
        ({"moves": -1}, "moves should be a count"),
    ],
)
def test_a_false_claim_is_refused(claims, message):
    with pytest.raises(DuoplanError, match=message):
        solve(STATION, Searching(**claims))


def test_a_bound_that_says_nothing_is_not_false():
    assert solve(STATION, Searching(lower_bound=-math.inf)).lower_bound == 0


def test_the_interface_goes_by_the_methods():
    class Helped(Solving):
        def search(self, order): ...

    class Released(Searching):
        def solve(self, anything): ...

    class Forgetful:
        def search(self, station, *, seed, budget): ...

    assert solve(STATION, Helped(lambda: None)).moves == 1
    assert solve(STATION, Released(moves=7)).moves == 7
    with pytest.raises(DuoplanError, match="should return a Search with a Plan, got None"):
        solve(STATION, Forgetful())
    with pytest.raises(InputError, match=r"no method solve\(problem\)"):
        solve(STATION, object())
