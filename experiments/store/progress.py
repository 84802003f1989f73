"""How far the commands that make an experiment's runs have come."""

from collections import defaultdict

from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.liveness import is_alive
from duoplan.experiments.store.runs import Run
from duoplan.reports.data import Progress

_LATEST = 16  # Only so many commands, and so many runs of each, are asked whether they live.


def progress_of(runs: list[Run]) -> list[Progress]:
    """Of those that are going on or, with none, of the latest. The runs come oldest first."""
    by_command = defaultdict(list)
    for run in runs:
        by_command[run.tags.get(Tag.INVOCATION)].append(run)
    commands = sorted(by_command.values(), key=lambda of_command: of_command[-1].start_time)
    each = [_progress(of_command) for of_command in commands[-_LATEST:]]
    return [progress for progress in each if progress.alive] or each[-1:]


def _progress(runs: list[Run]) -> Progress:
    tags, unended = runs[-1].tags, [run for run in runs if run.outcome == "running"]
    planned, ended = int(tags.get(Tag.PLANNED, 0)) or None, len(runs) - len(unended)
    running = sum(map(_owner_lives, unended))
    between_runs = ended < (planned or 0) and any(map(_owner_lives, runs[-_LATEST:]))
    return Progress(
        tags.get(Tag.COMMAND, ""), ended, planned, running, bool(running) or between_runs
    )


def _owner_lives(run: Run) -> bool:
    heard = max(float(run.tags.get(Tag.HEARTBEAT, 0)), (run.end_time or run.start_time) / 1000)
    return Tag.OWNER in run.tags and is_alive(run.tags[Tag.OWNER], heard)
