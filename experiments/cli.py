"""The `duoplan` command. It imports a command's module only to run it, so help is instant."""

import atexit
import faulthandler
import gc
import io
import logging
import os
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module

from duoplan.experiments.commands.arguments import COMMANDS
from duoplan.experiments.processes import interrupt_on_signals
from duoplan.experiments.store.addresses import MaskedStream
from duoplan.planners.errors import DuoplanError, InputError, suggest
from duoplan.planners.files import guarding_inputs

INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    os.environ.setdefault("MLFLOW_DISABLE_TELEMETRY", "true")
    # A run uses one core. Workers inherit these, so that many of them do not oversubscribe it.
    for library in ("OMP", "OPENBLAS", "MKL", "NUMBA"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):  # A name may not fit the locale.
        sys.stdout.reconfigure(errors="backslashreplace")
    gc.set_threshold(50_000)  # Collecting while the large libraries load costs a tenth of a second.
    atexit.register(gc.freeze)  # And collecting them all as Python ends costs a whole one.
    with suppress(OSError, RuntimeError):  # Standard error may be no file.
        faulthandler.enable()  # A crash in this process names its signal and its line.
    sys.stderr = MaskedStream(sys.stderr)
    logging.getLogger("duoplan").addFilter(_said_once())
    interrupt_on_signals()
    try:
        with guarding_inputs():
            return _dispatch(list(sys.argv[1:] if argv is None else argv))
    except BrokenPipeError:
        # The reader left, as `head` does. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except DuoplanError as error:
        print(f"duoplan: {error}", file=sys.stderr)
        return error.exit_status
    except KeyboardInterrupt as interrupt:
        with suppress(OSError):  # The terminal may be gone.
            print(f"duoplan: interrupted. {interrupt}".rstrip(), file=sys.stderr)
        return INTERRUPTED


def _said_once() -> Callable[[logging.LogRecord], bool]:
    """A filter for warnings, as one about a solver would otherwise come with each of its runs."""
    said = Counter[str]()

    def is_new(record: logging.LogRecord) -> bool:
        said[message := record.getMessage()] += 1
        return said[message] == 1

    return is_new


def _dispatch(argv: list[str]) -> int:
    if not argv or argv[0] in ("-h", "--help"):
        print(_help())
        return 0
    command, *arguments = argv
    if command == "--version":
        from importlib.metadata import version

        print(f"duoplan {version('duoplan')}")
        return 0
    if command in ("-sc", "--shell-completion"):
        from duoplan.experiments.commands.completion import complete

        return complete(arguments)
    if command not in COMMANDS:
        raise InputError(f"there is no command {command!r}. {suggest(command, COMMANDS)}")
    module = import_module(f"duoplan.experiments.commands.{command.replace('-', '_')}")
    status: int = module.main(arguments)
    return status


def _help() -> str:
    commands = "\n".join(
        f"  {command:<14}{job}\n  {'':<14}  duoplan {command} {example}".rstrip()
        for command, (job, example) in COMMANDS.items()
    )
    return (
        "usage: duoplan [--version] COMMAND [ARGUMENT ...]\n\n"
        "Plan, and compare planners of, two robot arms that assemble parts on a conveyor.\n\n"
        f"commands:\n{commands}\n\n"
        "`duoplan COMMAND --help` lists a command's arguments.\n"
        'For completion in bash: eval "$(duoplan -sc install=bash)"'
    )


if __name__ == "__main__":
    sys.exit(main())
