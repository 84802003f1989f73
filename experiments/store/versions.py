"""Numbering the versions of each solver's code, and telling which is the latest."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.runs import Experiment, Run


class Version(NamedTuple):
    number: int
    """From 1, for each solver's name, in the order in which they first ran."""
    first_run: int
    """When it began, in milliseconds since 1970."""
    last_use: int
    """When a sweep last ran or reused it."""
    is_latest: bool


def versions_of(runs: Sequence[Run], experiments: Sequence[Experiment]) -> dict[str, Version]:
    """By run id. The runs come oldest first.

    The code that one command brought is one version, though its jobs may each have other files.
    The latest is the one that a sweep last ran or reused, so undoing an edit brings back the
    version before it. Jobs whose settings choose different code each have a latest of their own.
    """
    # For each solver, by the command that brought a version: its number and its first run.
    brought: defaultdict[str, dict[str, tuple[int, int]]] = defaultdict(dict)
    numbered: dict[tuple[str, str], tuple[int, int]] = {}
    last_uses = defaultdict[tuple[str, int], int](int)
    choices = defaultdict[tuple[str, str], set[int]](set)
    for run in runs:
        solver, code, choice = _code_of(run)
        if (solver, code) not in numbered:
            so_far, command = brought[solver], run.tags.get(Tag.INVOCATION, code)
            numbered[solver, code] = so_far.setdefault(command, (len(so_far) + 1, run.start_time))
        number = numbered[solver, code][0]
        reuses = (int(found.tags.get(f"{Tag.REUSED}{code}", 0)) for found in experiments)
        last_uses[solver, number] = max(last_uses[solver, number], run.start_time, *reuses)
        choices[solver, choice].add(number)

    def version(solver: str, code: str, choice: str) -> Version:
        number, first_run = numbered[solver, code]
        _, latest = max((last_uses[solver, other], other) for other in choices[solver, choice])
        return Version(number, first_run, last_uses[solver, number], number == latest)

    return {run.id: version(*_code_of(run)) for run in runs}


def _code_of(run: Run) -> tuple[str, str, str]:
    tags = run.tags
    return run.params.get("solver", ""), tags.get(Tag.CODE, ""), tags.get(Tag.CODE_CHOICE, "")
