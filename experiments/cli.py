"""The `duoplan` command. It imports a command's module only to run it, so help is instant."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from duoplan.planners.errors import DuoplanError, InputError, suggest

# Each command's job, and an example of its arguments.
COMMANDS = {
    "solve": ("Find a plan for one station.", "paper solver=auto --out plan.json"),
    "evaluate": ("Check a plan against the rules and time it.", "paper plan.json"),
    "run": (
        "Run solvers through Hydra and record them in MLflow.",
        "-m station=paper,cell-60 solver=annealing,descent repeats=10",
    ),
    "report": ("Compare recorded runs in one offline page.", "--store results"),
    "dashboard": ("Serve a live comparison and MLflow's UI.", "--port 8050"),
    "tune": (
        "Tune the annealer with Optuna.",
        "study=cells 'train=[cell-20,cell-60]' 'test=[cell-200]' trials=100",
    ),
    "import-board": ("Make a station from a pick-and-place file.", "top.pos --out board.yaml"),
    "replay": ("Animate a plan in one offline page.", "paper plan.json --out replay.html"),
    "line-speed": ("Find the fastest belt that a plan keeps up with.", "paper budget.seconds=10"),
    "generate": ("Write a seeded family of stations.", "--parts 20 60 --count 3 --out stations"),
    "schema": ("Print the JSON Schema of station files.", "> station.schema.json"),
}
INTERRUPTED = 130


def command_parser(command: str) -> argparse.ArgumentParser:
    """An empty parser whose help has the command's job and example."""
    job, example = COMMANDS[command]
    return argparse.ArgumentParser(
        prog=f"duoplan {command}",
        description=job,
        epilog=f"example:\n  duoplan {command} {example}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )


def add_station_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("station", help="a packaged name, or the path of a station file")


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def add_job_arguments(parser: argparse.ArgumentParser, *, out: str) -> None:
    """For a command that makes one plan. `out` is the help of `--out`."""
    add_station_argument(parser)
    parser.add_argument("overrides", nargs="*", help="key=value, as for `duoplan run`")
    parser.add_argument("--out", type=Path, help=out)
    add_json_argument(parser)
    parser.add_argument("--config-dir", help="a folder with your own solvers")


def add_store_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--store", default="results", help="the store's folder (default results)")
    parser.add_argument("--tracking-uri", help="another MLflow backend")
    parser.add_argument("--experiment", help="by default, the one with the latest run")


def main(argv: Sequence[str] | None = None) -> int:
    os.environ.setdefault("MLFLOW_DISABLE_TELEMETRY", "true")
    # A run uses one core. Workers inherit these, so that many of them do not oversubscribe it.
    for library in ("OMP", "OPENBLAS", "MKL", "NUMBA"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):  # A name may not fit the locale.
        sys.stdout.reconfigure(errors="backslashreplace")
    gc.set_threshold(50_000)  # Collecting while the large libraries load costs a tenth of a second.
    try:
        return _dispatch(list(sys.argv[1:] if argv is None else argv))
    except BrokenPipeError:
        # The reader left, as `head` does. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except DuoplanError as error:
        print(f"duoplan: {error}", file=sys.stderr)
        return error.exit_status
    except KeyboardInterrupt as interrupt:
        print(f"duoplan: interrupted. {interrupt}".rstrip(), file=sys.stderr)
        return INTERRUPTED


def _dispatch(argv: list[str]) -> int:
    if not argv or argv[0] in ("-h", "--help"):
        print(_help())
        return 0
    command, *arguments = argv
    if command == "--version":
        from importlib.metadata import version

        print(f"duoplan {version('duoplan')}")
        return 0
    if command not in COMMANDS:
        raise InputError(f"there is no command {command!r}. {suggest(command, COMMANDS)}")
    module = import_module(f"duoplan.experiments.commands.{command.replace('-', '_')}")
    status: int = module.main(arguments)
    return status


def _help() -> str:
    commands = "\n".join(
        f"  {command:<14}{job}\n  {'':<14}  duoplan {command} {example}"
        for command, (job, example) in COMMANDS.items()
    )
    return (
        "usage: duoplan [--version] COMMAND [ARGUMENT ...]\n\n"
        "Plan, and compare planners of, two robot arms that assemble parts on a conveyor.\n\n"
        f"commands:\n{commands}\n\n"
        "`duoplan COMMAND --help` lists a command's arguments."
    )


if __name__ == "__main__":
    sys.exit(main())
