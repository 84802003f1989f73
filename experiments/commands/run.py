"""`duoplan run`: one run or a sweep, recorded in MLflow."""

import argparse
import shlex
import sys
import uuid
from collections import Counter

import yaml

from duoplan.experiments.cli import command_parser
from duoplan.experiments.config.composer import Composer, one_line_errors
from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.sweeps import Sweep, expand
from duoplan.experiments.store.format import Location, Tag, without_password
from duoplan.experiments.sweep.launching import launch
from duoplan.experiments.sweep.progress import SweepProgress, print_table
from duoplan.experiments.sweep.worker import Destination, Outcome
from duoplan.planners.errors import InputError


def main(argv: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(argv)
    composer = Composer(arguments.config_dir)
    multirun = arguments.multirun or "hydra.mode=MULTIRUN" in arguments.overrides
    sweep = expand(composer, arguments.overrides, multirun=multirun)
    if arguments.cfg or arguments.info or arguments.hydra_help:
        _show_config(composer, sweep, arguments)
        return 0

    values = sweep.values
    tags: dict[str, str] = {
        Tag.COMMAND: without_password(shlex.join(["duoplan", "run", *argv])),
        Tag.INVOCATION: uuid.uuid4().hex,
        Tag.SWEEP: values["choices"].get("sweep") or "",
    }
    location = Location.resolve(values["store"], values["tracking_uri"])
    destination = Destination(location, values["experiment"], tags, values["rerun"])
    progress = SweepProgress(sum(len(job.seeds) for job in sweep.jobs))
    try:
        with progress.bar:
            outcomes = launch(composer, sweep, destination, progress.show)
    except KeyboardInterrupt:
        again = "the same command without rerun=true" if values["rerun"] else "the same command"
        raise KeyboardInterrupt(f"Finished runs are kept; run {again} to go on.") from None
    print_table(_by_variant(sweep.jobs, outcomes))
    return _conclude(sweep, [outcome for job in outcomes for outcome in job], single=not multirun)


def _parser() -> argparse.ArgumentParser:
    parser = command_parser("run")
    add = parser.add_argument
    add(
        "overrides",
        nargs="*",
        help="key=value: station, solver, mix, schedule and their fields, budget.moves, "
        "budget.seconds, seed, repeats, experiment, store, tracking_uri, rerun, +sweep, "
        "hydra/launcher",
    )
    add("-m", "--multirun", action="store_true", help="sweep every combination of the values")
    add("-cd", "--config-dir", help="a folder with your own solvers, mixes, stations or sweeps")
    add("-c", "--cfg", choices=["job", "hydra", "all"], help="show the config instead of running")
    add("-p", "--package", help="with --cfg, show only this part")
    add("--resolve", action="store_true", help="with --cfg, resolve interpolations")
    add("-i", "--info", nargs="?", const="all", help="show Hydra's view of the composition")
    add("--hydra-help", action="store_true", help="show Hydra's help")
    return parser


def _show_config(composer: Composer, sweep: Sweep, arguments: argparse.Namespace) -> None:
    overrides = [override.text for override in sweep.hydra_overrides]
    with one_line_errors():
        if arguments.hydra_help:
            composer.hydra.hydra_help("run", _parser(), argparse.Namespace(overrides=overrides))
        elif arguments.info:
            composer.hydra.show_info(arguments.info, "run", overrides)
        elif arguments.cfg != "job":
            composer.hydra.show_cfg("run", overrides, "hydra", arguments.package, arguments.resolve)
    if arguments.cfg in ("job", "all"):
        shared = {
            key: sweep.values[key] for key in ("experiment", "store", "tracking_uri", "rerun")
        }
        configs = [
            job.config(job.seeds[0]) | {"repeats": len(job.seeds)} | shared for job in sweep.jobs
        ]
        for job, config in zip(sweep.jobs, configs, strict=True):
            config["station"] |= job.station.model_dump(mode="json", exclude={"feeders", "parts"})
        shown = [config.get(arguments.package, config) for config in configs]
        print(yaml.safe_dump_all(shown, sort_keys=False, allow_unicode=True), end="")


def _by_variant(jobs: list[Job], outcomes: list[list[Outcome]]) -> list[tuple[str, list[Outcome]]]:
    """Pool jobs that differ only in seeds, and tell apart those that share a label."""
    variants: dict[str, tuple[str, list[Outcome]]] = {}
    for job, results in zip(jobs, outcomes, strict=True):
        twins = [other.settings for other in jobs if other.label == job.label]
        differences = (
            f"{key}={value}"
            for key, value in job.settings.items()
            if any(twin.get(key) != value for twin in twins)
        )
        variants.setdefault(job.key, (" ".join([job.label, *differences]), []))[1].extend(results)
    return list(variants.values())


def _conclude(sweep: Sweep, outcomes: list[Outcome], *, single: bool) -> int:
    if single and len(sweep.jobs) == 1 and outcomes[0].state == "skipped":
        raise InputError(f"{outcomes[0].label}: {outcomes[0].reason}")
    for state, label, seed, _, reason in outcomes:
        if state == "skipped":
            print(f"Skipped {label}: {reason}")
        elif state == "failed":
            print(f"Failed {label} seed {seed}: {reason}", file=sys.stderr)
    counts = Counter(outcome.state for outcome in outcomes)
    others = (
        f", {counts[state]} {state}"
        for state in ("failed", "skipped", "elsewhere")
        if counts[state]
    )
    print(f"{counts['done']} run, {counts['reused']} reused{''.join(others)}.")
    command = ["duoplan", "report"]
    for key, default in (("store", "results"), ("tracking_uri", None), ("experiment", "default")):
        if sweep.values[key] != default:
            command += [f"--{key.replace('_', '-')}", without_password(sweep.values[key])]
    print(f"Next: {shlex.join(command)}")
    return 1 if counts["failed"] else 0
