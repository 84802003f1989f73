"""`duoplan -sc`: Hydra's shell completion, for whichever command the line holds."""

import argparse
import os
from contextlib import suppress

from duoplan.experiments.commands.arguments import COMMANDS
from duoplan.experiments.config.composer import HYDRA_COMMANDS, Composer, Request
from duoplan.experiments.config.errors import one_line_errors
from duoplan.planners.errors import DuoplanError


def complete(arguments: list[str]) -> int:
    if any(argument.startswith("query=") for argument in arguments):
        with suppress(DuoplanError, argparse.ArgumentError):  # A line may be half typed.
            _query(os.environ.get("COMP_LINE", ""), arguments)
    else:
        with one_line_errors("--shell-completion"):
            Composer(Request("run")).hydra.shell_completion(None, arguments)
    return 0


def _query(line: str, arguments: list[str]) -> None:
    *before, word = [*line.split(), *[""] * line.endswith(" ")][1:] or [""]
    if not before:
        print(*(command for command in COMMANDS if command.startswith(word)), sep="\n")
        return
    command = before[0]
    if (
        command not in HYDRA_COMMANDS
        or word.startswith("-")
        or before[-1].startswith(("-c", "--c"))
    ):
        return
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    for name in ("name", "path", "dir"):
        parser.add_argument(f"-c{name[0]}", f"--config-{name}")
    flags, others = parser.parse_known_args(before[1:])
    composer = Composer(Request(command, **vars(flags)))
    if command in ("solve", "line-speed", "arrange") and not others and "=" not in word:
        print(*(name for name in composer.options("station") if name.startswith(word)), sep="\n")
        return
    # Hydra gets only the choices: it would refuse paths, and settings that only some solvers have.
    axes = composer.parse(other for other in others if "=" in other and other[0] != "-").values()
    choices = composer.for_hydra(axis.overrides()[0] for axis in axes if axis.is_choice)
    os.environ["COMP_LINE"] = " ".join(["duoplan", *choices, word])
    with composer.primary() as name, one_line_errors():
        composer.hydra.shell_completion(name, arguments)
