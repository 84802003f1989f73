"""The instances of each stage of tuning, and a solver's score on them."""

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from duoplan.experiments.config.solver_errors import describe_error
from duoplan.experiments.printing import Log
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.space import Setup
from duoplan.planners.bounds import lower_bound
from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.station import Station
from duoplan.planners.search.fairness import FLAGS
from duoplan.planners.search.protocol import Budget
from duoplan.planners.search.results import Result
from duoplan.planners.solving import solve

OBJECTIVE = "makespan / default's"
PENALTY = 2.0  # A run with no feasible plan counts as twice the default's makespan.
_MOST_LOGGED = 10_000  # Characters. Every proposal reads all the trials, with their logs.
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
    flags: tuple[str, ...] = ()
    printed: str = ""

    def held_to_budget(self) -> "Attempt":
        """A failure, if it overran."""
        if "overran" not in self.flags:
            return self
        return self._replace(makespan=None, failure=f"the solver {FLAGS['overran']}")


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
    log = Log()

    def run() -> Result:
        with log.capturing():
            solver, limits = setup.spec(folders).build(instance.seed), asdict(budget)
            return solve(instance.station, solver, seed=instance.seed, bound_seconds=0, **limits)

    try:
        result = run()
        if "overran" in result.flags and budget.seconds:  # Once may be the machine's doing.
            result = run()
    except NoFeasiblePlanError:
        return Attempt(None, printed=log.text)
    except (Exception, SystemExit) as error:  # A user's solver may raise anything.
        return Attempt(None, describe_error(error), printed=log.text)
    return Attempt(result.makespan, flags=result.flags, printed=log.text)


def joint_log(instances: Iterable[Instance], attempts: Iterable[Attempt], who: str = "") -> str:
    """What many runs printed, each under a heading. A study keeps only the end of a long log."""
    return "".join(
        f"--- {who}{instance.name} seed {instance.seed}\n{own.printed.rstrip()}\n"
        for instance, own in zip(instances, attempts, strict=False)
        if own.printed
    )[-_MOST_LOGGED:]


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
