"""The built-in solvers by name."""

from typing import Any

from duoplan.planners.errors import InputError, suggest
from duoplan.planners.search.protocol import Solver
from duoplan.planners.solvers.annealing import Annealing
from duoplan.planners.solvers.auto import Auto
from duoplan.planners.solvers.descent import Descent
from duoplan.planners.solvers.exact import Exact
from duoplan.planners.solvers.exhaustive import Exhaustive
from duoplan.planners.solvers.random_search import RandomSearch
from duoplan.planners.solvers.tandem import Tandem

SOLVERS: dict[str, type[Solver]] = {
    "annealing": Annealing,
    "descent": Descent,
    "random": RandomSearch,
    "exhaustive": Exhaustive,
    "exact": Exact,
    "tandem": Tandem,
    "auto": Auto,
}


def make_solver(name: str, **settings: Any) -> Solver:
    if name not in SOLVERS:
        raise InputError(f"there is no solver {name!r}. {suggest(name, SOLVERS)}")
    return SOLVERS[name](**settings)
