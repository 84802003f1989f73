"""Running a sweep in a terminal: its progress, its summary, and what to type next."""

import shlex
import uuid
from collections import Counter
from collections.abc import Sequence

from duoplan.experiments.config.errors import warn
from duoplan.experiments.config.sweeps import RunOptions, Sweep
from duoplan.experiments.sweep.entries import Invocation
from duoplan.experiments.sweep.progress import SweepProgress
from duoplan.experiments.sweep.sweeper import Sweeper
from duoplan.planners.errors import DuoplanError, InputError
from duoplan.planners.search.fairness import FLAGS

_MOST_HINTS = 5


def run_sweep(sweep: Sweep, command: str) -> int:
    """The exit status. `command` is recorded with each run."""
    tasks = sweep.tasks
    invocation = Invocation(
        id=uuid.uuid4().hex,
        command=command,
        stops_at_failure_in=tuple({task.destination for task in tasks if task.options.fail_fast}),
    )
    names, runs = (task.name for task in tasks), sum(len(task.seeds) for task in tasks)
    progress = SweepProgress(names, runs)
    try:
        with progress.bar:
            losses = Sweeper(sweep, invocation, progress.show).run()
    except KeyboardInterrupt:
        raise KeyboardInterrupt(_how_to_go_on(sweep)) from None
    progress.print_table()
    return _conclude(sweep, progress, losses)


def _conclude(sweep: Sweep, progress: SweepProgress, losses: Sequence[str]) -> int:
    for name, reason in progress.skipped.items():
        if not sweep.multirun:
            raise InputError(f"{name}: {reason}")
        print(f"Skipped {name}: {reason}")
    counts = progress.counts
    if losses or (counts["failed"] and any(task.options.fail_fast for task in sweep.tasks)):
        wanted = sum(len(task.seeds) for task in sweep.tasks if task.name not in progress.skipped)
        unmade = max(wanted - counts.total() + counts["skipped"], 0)
        counts["left to do" if losses else "not started"] = unmade
    others = (
        f", {counts[state]} {state}"
        for state in ("failed", "skipped", "elsewhere", "not started", "left to do")
        if counts[state]
    )
    print(f"{counts['done']} run, {counts['reused']} reused{''.join(others)}.")
    _warn_of_flags(progress.flagged)
    if counts["reused"] and any(task.options.bound.seconds for task in sweep.tasks):
        warn("reused runs keep the bound that they had; for another bound.seconds, give rerun=true")
    if counts["left to do"]:
        causes = "".join(f"  {reason}\n" for reason in losses[:_MOST_HINTS])
        more = f"  and {len(losses) - _MOST_HINTS} more\n" * (len(losses) > _MOST_HINTS)
        raise DuoplanError(f"the launcher lost jobs:\n{causes}{more}{_how_to_go_on(sweep)}")
    hints = {task.destination[:2]: task.options for task in sweep.tasks}
    for options in list(hints.values())[:_MOST_HINTS]:
        print(f"Next: {_report_command(options, several=len(hints) > 1)}")
    return 1 if counts["failed"] else 0


def _how_to_go_on(sweep: Sweep) -> str:
    without = " without rerun=true" * any(task.options.rerun for task in sweep.tasks)
    return f"Finished runs are kept; run the same command{without} to go on."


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
