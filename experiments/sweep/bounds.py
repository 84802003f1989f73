"""The lower bounds for a sweep's runs. They are computed in workers of their own."""

from collections.abc import Callable

from duoplan.experiments.config.code_version import bound_version
from duoplan.experiments.config.sweeps import SweepTask
from duoplan.experiments.store.bounds import stored_bound
from duoplan.experiments.store.format import Location, StoreError
from duoplan.experiments.workers.pool import Pool
from duoplan.experiments.workers.worker import StoppedError
from duoplan.planners.errors import DuoplanError, warn
from duoplan.planners.model.step_counts import most_steps
from duoplan.planners.search.protocol import BOUND_SECONDS


class Bounds:
    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._known: dict[tuple[Location, str, int, float], float] = {}

    def of(self, task: SweepTask, steps: int | None = None) -> float | None:
        """For plans of so many steps; by default, those that the solver will try first.

        It is 0 if there is none, and None if the command ended before it was computed.
        """
        location, station, asked = task.destination.location, task.job.station, task.options.bound
        if not (seconds := BOUND_SECONDS if asked.seconds is None else asked.seconds):
            return 0.0
        extra = task.job.settings.get("solver.extra_steps")
        extra = max(extra, 0) if isinstance(extra, int) else 0
        steps = steps or min(station.zones.steps + extra, most_steps(station)[0])
        if (key := (location, station.content_hash, steps, seconds)) not in self._known:
            try:
                bound = stored_bound(location, station, steps, seconds, bound_version(), self._run)
            except StoppedError:
                return None
            except StoreError:
                raise
            except DuoplanError as error:
                warn(f"the runs on {task.job.names['station']} get no lower bound: {error}")
                bound = 0.0
            self._known[key] = bound
        return self._known[key]

    def _run(self, compute: Callable[[], float]) -> float:
        if (answer := self._pool.call(compute)).error:
            raise answer.error
        return answer.value or 0.0
