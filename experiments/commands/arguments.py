"""The commands, and the arguments that several of them take."""

import argparse

# Each command's job, and an example of its arguments.
COMMANDS = {
    "solve": ("Find a plan for one station.", "paper solver=auto --out plan.json"),
    "evaluate": ("Check a plan against the rules and time it.", "paper plan.json"),
    "run": (
        "Run solvers through Hydra and record them in MLflow.",
        "-m station=paper,cell-60 solver=annealing,descent repeats=10",
    ),
    "report": (
        "Compare recorded runs in one offline page.",
        "--only solver=annealing,descent --name SA=annealing",
    ),
    "dashboard": ("Serve a live comparison and MLflow's UI.", "--port 8050"),
    "tune": (
        "Tune a solver's settings with Optuna.",
        "solver=descent 'solver.patience=range(500,5000)' 'test=[cell-200]' timeout=60",
    ),
    "merge": ("Copy runs and studies from other stores.", "from-cluster laptop --into results"),
    "export": ("Write recorded runs for IOHanalyzer.", "--format iohprofiler --out ioh"),
    "import-board": ("Make a station from a pick-and-place file.", "top.pos --out board.yaml"),
    "arrange": (
        "Move the feeders to shorten the cycle.",
        "board.yaml --cell default budget.seconds=20 --out arranged.yaml",
    ),
    "draw": ("Draw a station or its board from above, with labels.", "paper --out cell.png"),
    "replay": ("Animate a plan in one offline page.", "paper plan.json --out replay.html"),
    "line-speed": ("Find the fastest belt that a plan keeps up with.", "paper budget.seconds=10"),
    "generate": (
        "Write a seeded family of stations.",
        "--parts 20 60 --radius 0.04 --count 3 --out stations",
    ),
    "compile": ("Compile every kernel now, on all cores.", ""),
    "schema": ("Print the JSON Schema of station files.", "> station.schema.json"),
}


def command_parser(command: str, *, add_help: bool = True) -> argparse.ArgumentParser:
    """An empty parser whose help has the command's job and example."""
    job, example = COMMANDS[command]
    return argparse.ArgumentParser(
        prog=f"duoplan {command}",
        description=job,
        epilog=f"example:\n  duoplan {command} {example}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        add_help=add_help,
    )


def add_station_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("station", help="a packaged name, or the path of a station file")


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def add_store_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--store", default="results", help="the store's folder (default results)")
    parser.add_argument("--tracking-uri", help="another MLflow backend")
    parser.add_argument("--experiment", help="a name, or several as a,b; by default, the latest")
