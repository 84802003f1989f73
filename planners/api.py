"""The library's public names."""

from duoplan.planners.bounds import lower_bound
from duoplan.planners.errors import (
    DuoplanError,
    IllegalPlanError,
    InputError,
    NoFeasiblePlanError,
    NotApplicableError,
)
from duoplan.planners.evaluator import Activity, Evaluation, evaluate
from duoplan.planners.generate import generate_station
from duoplan.planners.known import best_known
from duoplan.planners.plan import Plan, Step, Task, dump_plan, load_plan, parse_plan
from duoplan.planners.solvers.protocol import Budget, MoveCounts, Search, Solver, TracePoint
from duoplan.planners.solvers.settings import Geometric, Linear, LundyMees, Mix, Reheating
from duoplan.planners.solving import Result, solve
from duoplan.planners.station import Station
from duoplan.planners.station_file import dump_station, load_station, parse_station
from duoplan.planners.workbench import Workbench

__all__ = [
    "Activity",
    "Budget",
    "DuoplanError",
    "Evaluation",
    "Geometric",
    "IllegalPlanError",
    "InputError",
    "Linear",
    "LundyMees",
    "Mix",
    "MoveCounts",
    "NoFeasiblePlanError",
    "NotApplicableError",
    "Plan",
    "Reheating",
    "Result",
    "Search",
    "Solver",
    "Station",
    "Step",
    "Task",
    "TracePoint",
    "Workbench",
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
