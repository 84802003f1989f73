"""`duoplan tune`: tune a solver, and check the gain on stations that it never saw."""

import argparse
import json

from duoplan.experiments.commands.arguments import add_json_argument
from duoplan.experiments.commands.hydra_flags import composer_for, helped, hydra_parser, shown
from duoplan.experiments.printing import stdout_to_stderr
from duoplan.experiments.workers.forkserver import worker_context
from duoplan.planners.errors import DuoplanError


def main(argv: list[str]) -> int:
    parser = hydra_parser("tune", overrides="key=value, or key=interval(…), range(…) or choice(…)")
    add_json_argument(parser)
    arguments = parser.parse_intermixed_args(argv)
    if helped("tune", parser, arguments):
        return 0

    worker_context()  # The workers' imports go on beside our own.
    from duoplan.experiments.tuning.answer import as_json, as_text, lost_trials
    from duoplan.experiments.tuning.config import read_tuning
    from duoplan.experiments.tuning.tuner import default_solver, tune

    composer = composer_for("tune", arguments)
    tuning, point = read_tuning(composer)
    if shown(composer, arguments, point, [point.values]):
        return 0
    with stdout_to_stderr(arguments.json):  # Outside its runs, too, a solver may print.
        tuned = tune(tuning, point.config(), quiet=arguments.json)
    if arguments.json:
        print(json.dumps(as_json(tuned)))
    else:
        print(as_text(tuned, default=default_solver(tuned, tuning), flags=_folder_flags(arguments)))
    if 0 < lost_trials(tuned) == len(tuned.finished) - 1:
        raise DuoplanError("every trial but the default was lost, so nothing was tuned")
    return 0


def _folder_flags(arguments: argparse.Namespace) -> list[str]:
    folders = {"--config-dir": arguments.config_dir, "--config-path": arguments.config_path}
    return [word for flag, folder in folders.items() if folder for word in (flag, folder)]
