"""Running a sweep in a terminal: its progress, its summary, and what to type next."""

import shlex
import uuid
from collections import Counter

from duoplan.experiments.config.sweeps import RunOptions, Sweep
from duoplan.experiments.sweep.entries import Invocation
from duoplan.experiments.sweep.progress import SweepProgress
from duoplan.experiments.sweep.sweeper import Sweeper
from duoplan.planners.errors import DuoplanError, InputError, warn
from duoplan.planners.search.fairness import FLAGS

_MOST_HINTS = 5
_LEFT = "left to do"


def run_sweep(sweep: Sweep, command: str) -> int:
    """The exit status. `command` is recorded with each run."""
    tasks = sweep.tasks
    without = " without rerun=true" * any(task.options.rerun for task in tasks)
    invocation = Invocation(
        id=uuid.uuid4().hex,
        command=command,
        how_to_go_on=f"Finished runs are kept; run the same command{without} to go on.",
        stops_at_failure_in=tuple({task.destination for task in tasks if task.options.fail_fast}),
    )
    names, runs = (task.name for task in tasks), sum(len(task.seeds) for task in tasks)
    progress = SweepProgress(names, runs)
    try:
        with progress.bar:
            losses = Sweeper(sweep, invocation, progress.show).run()
    except KeyboardInterrupt:
        raise KeyboardInterrupt(invocation.how_to_go_on) from None
    progress.print_table()
    status = _conclude(sweep, progress, has_losses=bool(losses))
    if progress.counts[_LEFT]:
        causes = [*losses[:_MOST_HINTS], *["and others"] * (len(losses) > _MOST_HINTS)]
        lines = "".join(f"  {cause}\n" for cause in causes)
        raise DuoplanError(f"the launcher lost jobs:\n{lines}{invocation.how_to_go_on}")
    return status


def _conclude(sweep: Sweep, progress: SweepProgress, *, has_losses: bool) -> int:
    for name, reason in progress.skipped.items():
        if not sweep.multirun:
            raise InputError(f"{name}: {reason}")
        print(f"Skipped {name}: {reason}")
    counts = progress.counts
    if has_losses or (counts["failed"] and any(task.options.fail_fast for task in sweep.tasks)):
        wanted = sum(len(task.seeds) for task in sweep.tasks if task.name not in progress.skipped)
        unmade = max(wanted - counts.total() + counts["skipped"], 0)
        counts[_LEFT if has_losses else "not started"] = unmade
    others = (
        f", {counts[state]} {state}"
        for state in ("failed", "skipped", "elsewhere", "not started", _LEFT)
        if counts[state]
    )
    print(f"{counts['done']} run, {counts['reused']} reused{''.join(others)}.")
    _warn_of_flags(progress.flagged)
    if counts["reused"] and any(task.options.bound.seconds for task in sweep.tasks):
        warn("reused runs keep the bound that they had; for another bound.seconds, give rerun=true")
    hints = {task.destination[:2]: task.options for task in sweep.tasks}
    for options in list(hints.values())[:_MOST_HINTS]:
        print(f"Next: {_report_command(options, several=len(hints) > 1)}")
    return 1 if counts["failed"] else 0


def _warn_of_flags(flagged: Counter[tuple[str, str]]) -> None:
    for (name, flag), runs in flagged.most_common(_MOST_HINTS):
        warn(f"in {runs} run{'s' * (runs > 1)}, {name} {FLAGS[flag]}")
    if len(flagged) > _MOST_HINTS:
        warn("more jobs are flagged; the report names them all")


def _report_command(options: RunOptions, *, several: bool) -> str:
    command = ["duoplan", "report"]
    for key in ("store", "tracking_uri", "experiment"):
        value = getattr(options, key)
        if value != RunOptions.model_fields[key].default or (several and key == "experiment"):
            command += [f"--{key.replace('_', '-')}", value]
    return shlex.join(command)
