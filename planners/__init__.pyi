from .bounds import lower_bound
from .design.arranging.arrangement import Arrangement, arrange
from .design.arranging.assignment import Load
from .errors import (
    DuoplanError,
    IllegalPlanError,
    InputError,
    NoFeasiblePlanError,
    NotApplicableError,
)
from .model.distances import Approach
from .model.evaluator import Evaluation, evaluate
from .model.motion import Activity
from .model.plan import Plan, Step, Task, parse_plan
from .model.station import Station
from .programs.program import Program
from .search.harness import ProblemSolver
from .search.mixes import Mix
from .search.problem import BudgetSpent, Problem
from .search.protocol import Abilities, Budget, MoveCounts, Search, Solver, TracePoint
from .search.results import Result
from .search.schedules import Geometric, Linear, LundyMees, Reheating
from .search.workbench import Workbench
from .solving import solve
from .stations.best_known import best_known
from .stations.generate import generate_station
from .stations.plan_file import dump_plan, load_plan
from .stations.station_file import dump_station, load_station, parse_station

__all__ = [
    "Abilities",
    "Activity",
    "Approach",
    "Arrangement",
    "Budget",
    "BudgetSpent",
    "DuoplanError",
    "Evaluation",
    "Geometric",
    "IllegalPlanError",
    "InputError",
    "Linear",
    "Load",
    "LundyMees",
    "Mix",
    "MoveCounts",
    "NoFeasiblePlanError",
    "NotApplicableError",
    "Plan",
    "Problem",
    "ProblemSolver",
    "Program",
    "Reheating",
    "Result",
    "Search",
    "Solver",
    "Station",
    "Step",
    "Task",
    "TracePoint",
    "Workbench",
    "arrange",
    "best_known",
    "dump_plan",
    "dump_station",
    "evaluate",
    "generate_station",
    "load_plan",
    "load_station",
    "lower_bound",
    "parse_plan",
    "parse_station",
    "solve",
]
