"""Running a tuning's solver on this machine. All the user's code runs in supervised workers."""

import math
from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial

from duoplan.experiments.config.code_version import CodeVersion
from duoplan.experiments.config.options import Limit
from duoplan.experiments.config.solver_spec import CodeChangedError, SolverSpec
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.scoring import Attempt, Instance
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.workers.pool import Pool
from duoplan.experiments.workers.stragglers import Stragglers
from duoplan.experiments.workers.threads import Shared, together
from duoplan.experiments.workers.worker import Answer, StoppedError, Value, Watch
from duoplan.planners.errors import NoFeasiblePlanError, NotApplicableError
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget, abilities_of
from duoplan.planners.solving import solve

Runs = Sequence[tuple[Setup, Instance]]
_SECONDS_TO_SET_UP = 60  # A constructor or a `prepare` that takes longer is left to its run.


class Searcher:
    """Any thread may use it. Once it is closed, its methods raise StoppedError."""

    def __init__(self, workers: int = 1) -> None:
        self.pool, self._stragglers = Pool(workers), Stragglers()

    def close(self) -> None:
        self.pool.close()

    def attempt(self, tuning: Tuning, setup: Setup, instance: Instance, who: str) -> Attempt:
        """`who` names the setup, should the run take far longer than others."""
        limit = tuning.options.limit.of_a_run(instance.station, tuning.budget)
        name = f"{who} on {instance.name} seed {instance.seed}"
        watch = None if limit.ends_a_hang else partial(self._stragglers.check, name, instance.name)
        search = partial(_search, setup.spec(tuning.folders), instance, tuning.budget)
        answer = self._call(tuning, search, limit, watch)
        printed = answer.printed
        if answer.value and "overran" in answer.value.flags and tuning.budget.seconds:
            answer = self._call(tuning, search, limit, watch)  # Once may be the machine's doing.
            printed += answer.printed
        if answer.value:
            self._stragglers.note(instance.name, answer.seconds)
        failure = None if isinstance(answer.error, NoFeasiblePlanError) else str(answer.error)
        found = answer.value or Attempt(None, failure)
        return found._replace(printed=printed, peak_memory_mb=answer.peak_memory_mb)

    def attempts(self, tuning: Tuning, runs: Runs, who: str) -> list[Attempt]:
        waiting, found = Shared(enumerate(runs)), dict[int, Attempt]()

        def serve() -> None:
            for index, (setup, instance) in waiting:
                found[index] = self.attempt(tuning, setup, instance, who)

        together([serve] * self.pool.size, stop=self.close)
        return [found[index] for index in range(len(runs))]

    def refusal(self, tuning: Tuning, setup: Setup) -> str | None:
        """What a constructor has against it. One that crashes or hangs does so again in a trial."""
        return self._set_up(tuning, partial(setup.refusal, tuning.folders)).value

    def check_stations(self, tuning: Tuning) -> None:
        """Refuse one that the solver cannot take. Any other error comes again as part of a run."""
        for name, station in (tuning.train | tuning.test).items():
            error = self._set_up(tuning, partial(_prepare, tuning.solver, station)).error
            if isinstance(error, NotApplicableError):
                raise NotApplicableError(f"{name}: {error}")
            if error:
                return

    def _set_up(self, tuning: Tuning, call: Callable[[], Value]) -> Answer[Value]:
        limit = tuning.limit
        seconds = min(limit.seconds or math.inf, _SECONDS_TO_SET_UP)
        return self._call(tuning, call, Limit(seconds=seconds, memory_mb=limit.memory_mb))

    def _call(
        self, tuning: Tuning, call: Callable[[], Value], limit: Limit, watch: Watch | None = None
    ) -> Answer[Value]:
        answer = self.pool.call(partial(_checked, tuning.solver, tuning.code, call), limit, watch)
        if isinstance(answer.error, StoppedError | CodeChangedError):
            raise answer.error
        return answer


def _checked(solver: SolverSpec, code: CodeVersion, call: Callable[[], Value]) -> Value:
    solver.check_code(code)
    return call()


def _prepare(solver: SolverSpec, station: Station) -> None:
    abilities_of(solver.build()).prepare(station)


def _search(spec: SolverSpec, instance: Instance, budget: Budget) -> Attempt:
    solver, limits = spec.build(instance.seed), asdict(budget)
    result = solve(instance.station, solver, seed=instance.seed, bound_seconds=0, **limits)
    return Attempt(result.makespan, flags=result.flags)
