"""Our solvers beside `simanneal` and CP-SAT, at equal wall time on one core."""

from collections.abc import Callable
from functools import partial
from statistics import fmean

from benchmarks.common import print_table
from benchmarks.with_cp_sat import as_circuit, as_slots, with_cp_sat
from benchmarks.with_simanneal import Simanneal
from duoplan.planners import ProblemSolver, Station, load_station, solve

SECONDS, SEEDS = 10.0, range(3)
_MOST_CIRCUIT_PARTS = 30
Rival = Callable[[Station, int, float], float]


def with_solver(solver: str | ProblemSolver, station: Station, seed: int, seconds: float) -> float:
    return solve(station, solver, seed=seed, seconds=seconds).makespan


def row(name: str, stopped: bool) -> list[str]:
    station = load_station(name).at_speed(0) if stopped else load_station(name)
    model = as_circuit if len(station.parts) <= _MOST_CIRCUIT_PARTS else as_slots

    def mean(rival: Rival) -> str:
        return f"{fmean(rival(station, seed, SECONDS) for seed in SEEDS):.4f}"

    return [
        name + ", stopped" * stopped,
        *(mean(partial(with_solver, solver)) for solver in ("auto", "annealing", Simanneal())),
        mean(partial(with_cp_sat, model)) if stopped else "–",
    ]


if __name__ == "__main__":
    cases = ("paper", True), ("cell-60", True), ("cell-200", False)
    print_table(
        ("station", "auto", "annealing", "simanneal", "CP-SAT"), (row(*case) for case in cases)
    )
