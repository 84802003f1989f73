"""`duoplan tune`: tune the annealer, and check the gain on stations that it never saw."""

import json
import shlex

from duoplan.experiments.cli import add_json_argument, command_parser
from duoplan.experiments.store.format import without_password


def main(argv: list[str]) -> int:
    parser = command_parser("tune")
    parser.add_argument(
        "overrides",
        nargs="*",
        help="key=value: study, train, test, trials, workers, budget.moves, budget.seconds, "
        "space.NAME, seeds, store, storage",
    )
    add_json_argument(parser)
    parser.add_argument("--config-dir", help="a folder with your own space/NAME.yaml")
    arguments = parser.parse_intermixed_args(argv)

    from duoplan.experiments.tuning.config import read_tuning
    from duoplan.experiments.tuning.tuner import tune

    tuning = read_tuning(arguments.overrides, arguments.config_dir)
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
    dashboard = ["optuna-dashboard", "--host", "127.0.0.1", without_password(tuning.storage)]
    print(f"Browse it: {shlex.join(dashboard)}  (needs the extra `dashboard`)")
    return 0
