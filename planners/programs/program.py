"""The solver that runs an executable, as the controller of the DIMACS challenge does."""

import sys
import tempfile
from collections import deque
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from duoplan.planners.errors import InputError, NoFeasiblePlanError, suggest, warn
from duoplan.planners.model.station import Station
from duoplan.planners.programs.command import (
    ProgramFiles,
    as_words,
    executable,
    filled,
    home_of,
    is_code,
    matching_files,
    mentioned_code,
    named_files,
    placeholders,
)
from duoplan.planners.programs.execution import Execution, Line
from duoplan.planners.programs.inputs import INPUTS
from duoplan.planners.programs.referee import Referee, load_kernels
from duoplan.planners.search.pacing import with_rounding
from duoplan.planners.search.protocol import DEFAULT_BUDGET, Abilities, Budget, Search
from duoplan.planners.search.stopwatch import off_the_clock

_OF_THE_RUN = ("station", "seed", "seconds", "moves")
_DEFAULT_SECONDS = 10
# For a limit that the budget lacks: too large to matter, and still a plain number in any language.
_ENDLESS_SECONDS, _ENDLESS_MOVES = 10**6, 10**15
# Plans are timed after the program has ended, so that this takes nothing from it. So many bytes of
# them may wait, which is a few seconds of timing. A line counts as at least a short plan.
_MOST_WAITING_BYTES, _LEAST_BYTES_A_LINE = 16_000_000, 1000


class Program:
    """An executable as a solver. It prints each better plan as one line of JSON.

    The harness stamps and times each plan, passes over illegal ones, ends the program when its
    seconds are spent, and keeps the best. See docs/programs.md.

    Args:
        command: The executable and its arguments, which no shell sees. They may hold `{station}`,
            `{table}`, `{seed}`, `{seconds}`, `{moves}` and the names of the settings.
        files: Paths or patterns of the files that it reads, which are part of a run's identity.
            By default, they are those that `command` names.
        settings: The values of the other placeholders.

    Attributes:
        folder: Where it starts: its `--config-dir` or, without one, the working folder.
    """

    def __init__(
        self, /, command: Sequence[Any], files: Sequence[str] | None = None, **settings: Any
    ) -> None:
        self.command, self.settings = as_words(command, "command"), settings
        self.files = None if files is None else as_words(files, "files")
        self._placeholders = placeholders(self.command)
        self._check()
        self.folder = home_of(filled(self.command, settings))
        counts_moves = "moves" in self._placeholders
        self.abilities = Abilities(
            default_budget=DEFAULT_BUDGET if counts_moves else Budget(seconds=_DEFAULT_SECONDS),
            counts_moves=counts_moves,
            prepare=load_kernels,
        )

    def find_files(self) -> ProgramFiles:
        """Those that its results depend on. Raises InputError if one is missing."""
        name, *arguments = filled(self.command, self.settings)
        program, named = executable(name, self.folder), named_files(arguments, self.folder)
        code = [file for file in named if is_code(file)]
        others: list[Path] = []
        (others if Path(name).name == name else code).insert(0, program)
        for pattern in filled(self.files or (), self.settings):
            code += matching_files(pattern, self.folder)
        if self.files is None:
            mentioned = mentioned_code(arguments, code, self.folder)
            others += [file for file in (*named, *mentioned) if file not in code]
            if not (code or mentioned):
                warn(
                    "the command names no program or script by its path, so an edit would not "
                    "make its runs again. List its files under `files`, or write `files: []`"
                )
        return ProgramFiles(tuple(code), tuple(others))

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        """Run the program once."""
        if seed and "seed" not in self._placeholders:
            warn("the command has no {seed}, so its runs may be copies, which no test can compare")
        with tempfile.TemporaryDirectory(prefix="duoplan-") as scratch:
            with off_the_clock():
                command = self._command_for(station, seed, budget, Path(scratch))
                referee = Referee(station)
            with closing(Execution(command, self.folder, budget.seconds)) as execution:
                waiting = _follow(execution, referee, budget.target)
        with off_the_clock():
            for line in waiting:
                referee.judge(line)
            return _outcome(referee, execution, budget)

    def _check(self) -> None:
        if not self.command:
            raise InputError("command: is empty; give the program and its arguments")
        for name in self.settings.keys() & _OF_THE_RUN:
            raise InputError(f"{name}: the run fills in {{{name}}}; give this setting another name")
        known = {*_OF_THE_RUN, *INPUTS, *self.settings}
        for name in sorted(self._placeholders - known):
            raise InputError(
                f"command: {{{name}}} has no value. {suggest(name, known)} For this very text, "
                f"write {{{{{name}}}}}"
            )
        for name in sorted(
            self.settings.keys() - self._placeholders - placeholders(self.files or ())
        ):
            warn(f"the command has no {{{name}}}, so {name} has no effect")

    def _command_for(self, station: Station, seed: int, budget: Budget, scratch: Path) -> list[str]:
        values: dict[str, Any] = {
            "seed": seed,
            "seconds": budget.seconds or _ENDLESS_SECONDS,
            "moves": budget.moves or _ENDLESS_MOVES,
        }
        for placeholder in self._placeholders & INPUTS.keys():
            file_name, text_of = INPUTS[placeholder]
            values[placeholder] = scratch / file_name
            values[placeholder].write_text(text_of(station), encoding="utf-8")
        name, *arguments = filled(self.command, values | self.settings)
        return [str(executable(name, self.folder)), *arguments]


def _follow(execution: Execution, referee: Referee, target: float | None) -> deque[Line]:
    """Returns the lines that are still to be judged. With a target, each is judged at once."""
    waiting, room = deque[Line](), 0 if target else _MOST_WAITING_BYTES
    is_held_up = False
    for line in execution.answers():
        waiting.append(line)
        room -= _weight(line)
        while room < 0:
            is_held_up = True
            referee.judge(oldest := waiting.popleft())
            room += _weight(oldest)
        if target and referee.makespan <= with_rounding(target):
            break
    if is_held_up and not target:
        warn(
            "the program printed so many plans that it had to wait for their timing, which took "
            "from its seconds. Print fewer"
        )
    return waiting


def _outcome(referee: Referee, execution: Execution, budget: Budget) -> Search:
    if not (search := referee.search(budget)):
        when = (
            f"within its {budget.seconds:g} s" if execution.ran_out_of_time else "before it ended"
        )
        advice = "Print each as one line of JSON as soon as it is found, and flush the output"
        raise NoFeasiblePlanError(
            f"the program printed no legal plan {when}{execution.last_words}. "
            f"{referee.faults or advice}"
        )
    if referee.faults:
        print(f"duoplan: {referee.faults}", file=sys.stderr)
        warn("some of a program's plans were passed over; the log of its run says why")
    return search


def _weight(line: Line) -> int:
    return max(len(line.text or b""), _LEAST_BYTES_A_LINE)
