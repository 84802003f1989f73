"""What became of each run, and which runs of a sweep the store has already settled."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from duoplan.experiments.config.sweeps import SweepTask
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.runs import Query, Run

OUTCOME_KEYS = (
    "seed",
    "makespan",
    Tag.JOB,
    Tag.OUTCOME,
    Tag.REASON,
    Tag.FLAGS,
    Tag.OWNER,
    Tag.HEARTBEAT,
)
_MOST_JOBS_ASKED_SINGLY = 4


class Outcome(NamedTuple):
    state: str
    """done, reused, failed, skipped, or elsewhere if another machine is running it."""
    name: str
    seed: int
    run_id: str
    makespan: float | None = None
    reason: str = ""
    flags: Sequence[str] = ()


Report = Callable[[Outcome], None]


def stored_runs(recorder: Recorder, jobs: set[str]) -> dict[tuple[str, str], list[Run]]:
    """By job and seed. A few jobs are asked for by name, as the experiment may be far larger."""
    found = defaultdict(list)
    for job in jobs if len(jobs) <= _MOST_JOBS_ASKED_SINGLY else [None]:
        for run in recorder.search(Query({Tag.JOB: job}, keys=OUTCOME_KEYS)):
            found[run.tags[Tag.JOB], run.params.get("seed", "")].append(run)
    return found


def settled(task: SweepTask, seed: int, stored: Iterable[Run]) -> Outcome | None:
    """The outcome of a seed that need not be run again, given its runs, oldest first."""
    for run in [] if task.options.rerun else reversed(list(stored)):
        if run.has_plan:
            return recorded_outcome(run, task.name)._replace(state="reused")
        if run.outcome == "skipped":
            return Outcome("skipped", task.name, seed, run.id, reason=run.tags.get(Tag.REASON, ""))
    return None


def recorded_outcome(run: Run, name: str) -> Outcome:
    """Of a run that a worker has ended."""
    state = "done" if run.has_plan else run.outcome
    reason = run.tags.get(Tag.REASON, "").partition("\n\n")[0]  # A traceback may follow.
    seed = int(run.params.get("seed", 0))
    flags = run.tags[Tag.FLAGS].split(",") if Tag.FLAGS in run.tags else []
    return Outcome(state, name, seed, run.id, run.metrics.get("makespan"), reason, flags)
