import math
import subprocess
import sys

import pytest

from duoplan.planners import (
    Abilities,
    Budget,
    InputError,
    Search,
    Workbench,
    load_station,
    solve,
)


@pytest.mark.parametrize(
    "options",
    [
        {"moves": 0},
        {"moves": 1.5},
        {"seconds": math.nan},
        {"seed": -1},
        {"patiense": 1},
        {"solver": "x"},
    ],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        solve(load_station("paper"), **options)


def test_the_library_leaves_the_harness_unloaded():
    code = (
        "import sys; from duoplan.planners import *; solve(load_station('paper'), moves=9);"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"hydra", "mlflow", "optuna", "duoplan.experiments", "duoplan.reports"} & set(loaded)


@pytest.mark.parametrize(
    ("code", "unloaded"),
    [
        ("from duoplan.planners import Budget, evaluate, load_plan, load_station", {"numba"}),
        ("from duoplan.experiments.cli import main; main(['--help'])", {"numpy", "hydra"}),
        ("from duoplan.experiments.cli import main; main(['solve', '-h'])", {"numba", "pandas"}),
        ("from duoplan.experiments.cli import main; main(['run', '-h'])", {"numba", "sqlalchemy"}),
    ],
)
def test_what_is_heavy_waits_until_it_is_needed(code, unloaded):
    script = f"{code}; import sys; print(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()[-1]
    assert "duoplan.planners" in loaded.split() and not unloaded & set(loaded.split())


class Told:
    """Remembers what it was given."""

    def search(self, station, *, seed, budget):
        self.budget = budget
        return Search(Workbench(station, seed=seed).plan())


class Singly(Told):
    """As solvers for the first release state them."""

    default_budget, counts_moves, states_bound = Budget(seconds=7), False, True

    def prepare(self, station):
        self.prepared = station


class Together(Told):
    abilities = Abilities(default_budget=Budget(seconds=7), counts_moves=False, states_bound=True)


@pytest.mark.parametrize("kind", [Singly, Together])
def test_a_solvers_abilities_are_heeded(kind):
    station, solver = load_station("tiny-odd"), kind()
    assert solve(station, solver, moves=5).lower_bound == pytest.approx(1.612473, abs=1e-6)
    assert solver.budget == Budget(seconds=7)
    assert kind is Together or solver.prepared is station
    assert solve(station, plain := Told()).lower_bound is None
    assert plain.budget == Budget(moves=200_000)
