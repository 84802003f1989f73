"""The instances of each stage of tuning, and an annealer's score on them."""

from dataclasses import asdict
from typing import NamedTuple

from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.space import Params, annealer_at
from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget
from duoplan.planners.solving import solve

PENALTY = 2.0  # A run with no feasible plan counts as twice the default's makespan.


class Instance(NamedTuple):
    name: str
    station: Station
    seed: int


class Stages(NamedTuple):
    """No two stages share a seed."""

    race: list[Instance]
    final: list[Instance]
    test: list[Instance]


def stages(tuning: Tuning) -> Stages:
    options, first, made = tuning.options, tuning.options.seed, []
    for stations, count in (
        (tuning.train, options.seeds),
        (tuning.train, options.final_seeds),
        (tuning.test, options.test_seeds),
    ):
        # Stations alternate, so that a trial stopped early has met them all.
        ordered = sorted(stations.items(), key=lambda item: item[1].content_hash)
        made.append(
            [Instance(*item, seed) for seed in range(first, first + count) for item in ordered]
        )
        first += count
    return Stages(*made)


def makespan(params: Params, instance: Instance, budget: Budget) -> float | None:
    try:
        result = solve(instance.station, annealer_at(params), seed=instance.seed, **asdict(budget))
    except NoFeasiblePlanError:
        return None
    return result.makespan


def score(found: float | None, default: float | None) -> float:
    if found is None:
        return PENALTY
    return found / default if default else 1.0
