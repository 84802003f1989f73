"""What a sweep shows: a bar and a table in a terminal, plain lines in a pipe."""

import sys
from statistics import fmean

from rich import progress
from rich.console import Console
from rich.table import Table
from rich.text import Text

from duoplan.experiments.sweep.worker import Outcome

_MOST_ROWS = 30


def progress_bar(*, quiet: bool = False) -> progress.Progress:
    """A bar that shows only in a terminal, and whose description is plain text."""
    return progress.Progress(
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        progress.TextColumn("{task.description}", markup=False),
        transient=True,
        disable=quiet or not sys.stdout.isatty(),
    )


class SweepProgress:
    def __init__(self, runs: int) -> None:
        self.bar = progress_bar()
        self._task = self.bar.add_task("", total=runs)

    def show(self, outcome: Outcome) -> None:
        self.bar.update(self._task, advance=1, description=outcome.label)
        if self.bar.disable and outcome.state != "reused":
            result = f"{outcome.makespan:.6f} s" if outcome.makespan is not None else outcome.state
            print(f"{outcome.label} seed {outcome.seed}: {result}", flush=True)


def print_table(jobs: list[tuple[str, list[Outcome]]]) -> None:
    rows = []
    for label, outcomes in jobs:
        if times := [outcome.makespan for outcome in outcomes if outcome.makespan is not None]:
            rows.append((label, str(len(times)), f"{fmean(times):.6f}", f"{min(times):.6f}"))
    if not sys.stdout.isatty():
        for row in rows:
            print("{}: runs {}, mean {} s, best {} s".format(*row))
    elif rows:
        table = Table("job", "runs", "mean (s)", "best (s)")
        for row in rows[:_MOST_ROWS]:
            table.add_row(*map(Text, row))
        table.caption = f"and {len(rows) - _MOST_ROWS} more" if len(rows) > _MOST_ROWS else None
        Console().print(table)
