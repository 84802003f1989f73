"""The instances of each stage of tuning, and a solver's score on them."""

from collections.abc import Iterable
from typing import NamedTuple

from duoplan.experiments.tuning.config import Tuning
from duoplan.planners.bounds import lower_bound
from duoplan.planners.model.station import Station
from duoplan.planners.search.fairness import FLAGS

OBJECTIVE = "makespan / default's"
PENALTY = 2.0  # A run with no feasible plan counts as twice the default's makespan.
_MOST_LOGGED = 10_000  # Characters. Every proposal reads all the trials, with their logs.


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
    """What went wrong, other than that it found no plan: an error, a crash or a limit."""
    flags: tuple[str, ...] = ()
    printed: str = ""
    peak_memory_mb: float = 0.0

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


def joint_log(instances: Iterable[Instance], attempts: Iterable[Attempt], who: str = "") -> str:
    """What many runs printed, each under a heading. A study keeps only the end of a long log."""
    return "".join(
        f"--- {who}{instance.name} seed {instance.seed}\n{attempt.printed.rstrip()}\n"
        for instance, attempt in zip(instances, attempts, strict=False)
        if attempt.printed
    )[-_MOST_LOGGED:]


def score(found: float | None, default: float | None, instance: Instance) -> float:
    """Of a makespan, beside the default's on the same instance. Lower is better."""
    if found is None:
        return PENALTY
    if default is not None:
        return min(found / default, PENALTY) if default else 1.0
    # Where the default has no plan, any plan beats it, and a shorter one by more.
    return PENALTY - min(lower_bound(instance.station) / found, 1.0)
