"""What a sweep shows: a bar and a table in a terminal, plain lines in a pipe."""

import sys
import threading
from collections import Counter
from collections.abc import Iterable
from statistics import fmean

from rich import progress
from rich.console import Console
from rich.table import Table
from rich.text import Text

from duoplan.experiments.sweep.outcomes import Outcome

_MOST_ROWS = 30


def progress_bar(*, quiet: bool = False) -> progress.Progress:
    """A bar that shows only in a terminal, and whose description is plain text."""
    return progress.Progress(
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        progress.TextColumn("{task.description}", markup=False),
        console=Console(file=sys.stdout),
        transient=True,
        disable=quiet or not sys.stdout.isatty(),
        redirect_stderr=sys.stderr.isatty(),
    )


class SweepProgress:
    """Shows each run once, though it may be heard of both from the store and from its worker."""

    def __init__(self, names: Iterable[str], runs: int) -> None:
        self.bar = progress_bar()
        self.counts: Counter[str] = Counter()
        self.skipped: dict[str, str] = {}
        """The reason, by job."""
        self.flagged: Counter[tuple[str, str]] = Counter()
        """How many runs, by job and flag."""
        self._task = self.bar.add_task("", total=runs)
        self._makespans: dict[str, list[float]] = {name: [] for name in names}
        self._seen: set[str] = set()
        self._lock = threading.Lock()

    def show(self, outcome: Outcome) -> None:
        state, name, seed, run_id, makespan, reason, flags = outcome
        with self._lock:
            if run_id in self._seen or name in self.skipped:
                return
            self._seen.add(run_id)
            self.counts[state] += 1
            self.flagged.update((name, flag) for flag in flags)
            if makespan is not None:
                self._makespans.setdefault(name, []).append(makespan)
            self.bar.update(self._task, advance=1, description=name)
            if self.bar.disable and state != "reused":
                result = state if makespan is None else f"{makespan:.6f} s"
                print(f"{name} seed {seed}: {result}", flush=True)
            if state == "skipped":
                self.skipped[name] = reason
            elif state == "failed":
                print(f"Failed {name} seed {seed}: {reason}", file=sys.stderr, flush=True)

    def print_table(self) -> None:
        rows = [
            (name, str(len(times)), f"{fmean(times):.6f}", f"{min(times):.6f}")
            for name, times in self._makespans.items()
            if times
        ]
        if not sys.stdout.isatty():
            for row in rows:
                print("{}: runs {}, mean {} s, best {} s".format(*row))
        elif rows:
            table = Table("job", "runs", "mean (s)", "best (s)")
            for row in rows[:_MOST_ROWS]:
                table.add_row(*map(Text, row))
            table.caption = f"and {len(rows) - _MOST_ROWS} more" if len(rows) > _MOST_ROWS else None
            Console().print(table)
