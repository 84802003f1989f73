"""What the commands that make one plan share: a station, overrides and an output file."""

import argparse
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from duoplan.experiments.commands.arguments import add_json_argument
from duoplan.experiments.commands.hydra_flags import composer_for, helped, hydra_parser, shown
from duoplan.experiments.config.overrides import quoted
from duoplan.experiments.config.solver_errors import solver_errors
from duoplan.experiments.printing import stdout_to_stderr
from duoplan.planners.errors import InputError
from duoplan.planners.files import check_output

if TYPE_CHECKING:
    from duoplan.experiments.config.sweeps import SweepTask

_OVERRIDE = re.compile(r"~[\w.]+$|[+~]*[a-z_][\w./@]*=")


def task_parser(command: str, *, out: str) -> argparse.ArgumentParser:
    """`out` is the help of `--out`."""
    parser = hydra_parser(
        command,
        overrides="first the station, as a packaged name or a path; then key=value, as for `run`",
    )
    parser.usage = "%(prog)s STATION [OVERRIDE ...] [--out FILE] [--json] [OPTION ...]"
    parser.add_argument("--out", type=Path, help=out)
    add_json_argument(parser)
    return parser


def read_task(
    command: str, parser: argparse.ArgumentParser, argv: list[str]
) -> tuple["SweepTask | None", argparse.Namespace]:
    """No task if a flag such as --help has been answered."""
    arguments = parser.parse_intermixed_args(argv)
    for station in [] if arguments.shell_completion else arguments.overrides[:1]:
        is_path = station.endswith((".yaml", ".yml")) and not station.startswith("solver=")
        if is_path or not _OVERRIDE.match(station) or Path(station).exists():
            arguments.overrides[0] = f"station={quoted(station.removeprefix('station='))}"
    if helped(command, parser, arguments):
        return None, arguments

    from duoplan.experiments.config.sweeps import expand, single_task, task_config

    composer = composer_for(command, arguments)
    sweep = expand(composer)
    task, first = single_task(sweep), sweep.first
    if shown(composer, arguments, first, [task_config(task)]):
        return None, arguments
    if "station" not in (
        *first.composition.written.asked,
        *(override.key for override in first.overrides),
    ):
        raise InputError(f"name a station, as in `duoplan {command} paper`")
    check_output(arguments.out)
    return task, arguments


@contextmanager
def running_solver(arguments: argparse.Namespace) -> Iterator[None]:
    """These commands keep no log, so under `--json` a solver's prints go to standard error."""
    with solver_errors(), stdout_to_stderr(arguments.json):
        yield
