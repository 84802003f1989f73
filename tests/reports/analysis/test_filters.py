import pytest

from duoplan.planners import InputError, generate_station
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.filters import read_filters
from tests.reports.made_up import experiment, runs

WHOLE = Comparison.of(
    experiment(
        runs("a", [1.0], "cell-20", settings={"schedule.start": "1.0", "solver.w": "[1, 2]"}),
        runs("a", [2.0], "cell-200", settings={"schedule.start": "0.1", "solver.w": "[1, 2]"}),
        runs("b", [3.0], "belt", settings={"station.conveyor.speed": "0.1"}),
        runs("b", [4.0], "belt", settings={"station.conveyor.speed": "0.2", "budget.moves": "9"}),
        stations={"cell-20": generate_station(parts=20), "cell-200": generate_station(parts=200)},
    )
)


@pytest.mark.parametrize(
    ("terms", "makespans"),
    [
        (["solver=a"], [1, 2]),
        (["solver=a", "solver=b"], [1, 2, 3, 4]),
        (["solver=a, b", "budget.moves=1e3"], [1, 2, 3]),
        (["schedule.start=1"], [1]),
        (["solver.w=[1, 2]"], [1, 2]),
        (["station=cell-20"], [1]),
        (["station=cell-*"], [1, 2]),
        (["station=belt"], [3, 4]),
        (["station=belt conveyor.speed=0.2"], [4]),
        (["station.conveyor.speed=0.10"], [3]),
        (["size=large"], [2]),
        (["parts=20"], [1]),
        (["family=cell", "version=v1"], [1, 2]),
    ],
)
def test_what_a_user_types(terms, makespans):
    assert list(WHOLE.filtered(read_filters(terms, WHOLE.runs)).runs["makespan"]) == makespans


@pytest.mark.parametrize(
    ("term", "message"),
    [
        ("solver", "should be KEY=A,B"),
        ("solvr=a", "Did you mean 'solver'"),
        ("station=cell-20,cel-200", "no run has the station 'cel-200'. Did you mean 'cell-200'"),
        ("solver=", "no run has the solver ''"),
        ("version=2", "Choose from 1, all, latest"),
    ],
)
def test_nothing_is_ignored(term, message):
    with pytest.raises(InputError, match=message):
        read_filters([term], WHOLE.runs)
