"""`duoplan tune`: tune the annealer, and check the gain on stations that it never saw."""

import json
import shlex

from duoplan.experiments.commands.arguments import add_json_argument
from duoplan.experiments.commands.hydra_flags import composer_for, helped, hydra_parser, shown
from duoplan.experiments.store.addresses import masked_address, reveal


def main(argv: list[str]) -> int:
    parser = hydra_parser("tune", overrides="key=value; a list is written [a,b]")
    add_json_argument(parser)
    arguments = parser.parse_intermixed_args(argv)
    if helped("tune", parser, arguments):
        return 0

    from duoplan.experiments.tuning.config import read_tuning
    from duoplan.experiments.tuning.tuner import tune

    composer = composer_for("tune", arguments)
    tuning, point = read_tuning(composer)
    if shown(composer, arguments, point, [point.values]):
        return 0
    trials, path, verdict = tune(tuning, quiet=arguments.json)
    if arguments.json:
        answer = {"trials": trials, "solver_file": str(path), "test": verdict.test}
        print(json.dumps(answer | {"change": verdict.change, "interval": verdict.interval}))
        return 0
    for station, means in verdict.test.items():
        times = (
            f"{key} {f'{mean:.6f} s' if mean else 'infeasible'}" for key, mean in means.items()
        )
        print(f"{station}: {', '.join(times)}")
    print(verdict)
    comparison = ["duoplan", "run", "-m", f"solver=annealing,{path}", "repeats=20"]
    print(f"Use it:    {shlex.join(comparison)}")
    dashboard = ["optuna-dashboard", "--host", "127.0.0.1", masked_address(reveal(tuning.storage))]
    print(f"Browse it: {shlex.join(dashboard)}  (needs the extra `dashboard`)")
    return 0
