"""The instances of each stage of tuning, and a solver's score on them."""

from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from duoplan.experiments.config.solver_spec import no_exit
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.space import Setup
from duoplan.planners.bounds import lower_bound
from duoplan.planners.errors import DuoplanError, NoFeasiblePlanError
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget
from duoplan.planners.solving import solve

OBJECTIVE = "makespan / default's"
PENALTY = 2.0  # A run with no feasible plan counts as twice the default's makespan.
_BOUNDS: dict[str, float] = {}


class Instance(NamedTuple):
    name: str
    station: Station
    seed: int


class Stages(NamedTuple):
    """No two stages share a seed."""

    race: list[Instance]
    final: list[Instance]
    test: list[Instance]


class Attempt(NamedTuple):
    makespan: float | None
    failure: str | None = None
    """What the solver raised, other than that it found no plan."""


def stages(tuning: Tuning) -> Stages:
    """Each stage lists a seed's stations together."""
    options, first, made = tuning.options, tuning.options.seed, []
    for stations, count in (
        (tuning.train, options.seeds),
        (tuning.train, options.final_seeds),
        (tuning.test, options.test_seeds),
    ):
        ordered = sorted(stations.items(), key=lambda item: item[1].content_hash)
        seeds = range(first, first + (count if tuning.uses_seed else 1))
        made.append([Instance(*item, seed) for seed in seeds for item in ordered])
        first += count
    return Stages(*made)


def attempt(setup: Setup, instance: Instance, budget: Budget, folders: tuple[Path, ...]) -> Attempt:
    try:
        with no_exit():
            solver = setup.spec(folders).build()
            limits = asdict(budget)
            result = solve(instance.station, solver, seed=instance.seed, bound_seconds=0, **limits)
    except NoFeasiblePlanError:
        return Attempt(None)
    except Exception as error:  # A user's solver may raise anything; the study goes on.
        kind = "" if isinstance(error, DuoplanError) else f"{type(error).__name__}: "
        return Attempt(None, f"{kind}{error}")
    return Attempt(result.makespan)


def score(found: float | None, default: float | None, instance: Instance) -> float:
    """Of a makespan, beside the default's on the same instance. Lower is better."""
    if found is None:
        return PENALTY
    if default is not None:
        return min(found / default, PENALTY) if default else 1.0
    # Where the default has no plan, any plan beats it, and a shorter one by more.
    if (station := instance.station).content_hash not in _BOUNDS:
        _BOUNDS[station.content_hash] = lower_bound(station)
    return PENALTY - min(_BOUNDS[station.content_hash] / found, 1.0)
