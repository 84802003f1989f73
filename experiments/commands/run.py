"""`duoplan run`: one run or a sweep, recorded in MLflow."""

import shlex

from duoplan.experiments.commands.hydra_flags import composer_for, helped, hydra_parser, shown
from duoplan.experiments.store.addresses import masked_address
from duoplan.experiments.workers.forkserver import worker_context


def main(argv: list[str]) -> int:
    parser = hydra_parser("run", overrides="key=value; with -m, also a,b or range(1,5)")
    arguments = parser.parse_intermixed_args(argv)
    if helped("run", parser, arguments):
        return 0

    worker_context()  # The workers' imports go on beside our own.
    from duoplan.experiments.config.sweeps import expand, task_config
    from duoplan.experiments.sweep.console import run_sweep

    composer = composer_for("run", arguments)
    sweep = expand(composer)
    if shown(composer, arguments, sweep.first, map(task_config, sweep.tasks)):
        return 0
    return run_sweep(sweep, shlex.join(["duoplan", "run", *map(masked_address, argv)]))
