"""A command line expanded into its distinct jobs, all checked before any runs."""

from dataclasses import dataclass, replace
from typing import Any

from duoplan.experiments.config.composer import Composer
from duoplan.experiments.config.job_builder import JobBuilder
from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.overrides import TEXT_KEYS, Override, combinations
from duoplan.planners.errors import InputError

_WHOLE_SWEEP_KEYS = ("sweep", "rerun", *TEXT_KEYS)


@dataclass(frozen=True)
class Sweep:
    jobs: list[Job]
    values: dict[str, Any]
    """The composed config, for what holds throughout: the store, the experiment and so on."""
    hydra_overrides: list[Override]


def expand(composer: Composer, arguments: list[str], *, multirun: bool) -> Sweep:
    axes = composer.parse(arguments)
    throughout = [key for key in axes if key in _WHOLE_SWEEP_KEYS or key.startswith("hydra")]
    for key, choices in axes.items():
        if len(choices) > 1 and key in throughout:
            raise InputError(f"{key} takes one value for a whole sweep")
        if len(choices) > 1 and not multirun:
            raise InputError(f"{key} has several values; sweep them with `duoplan run -m`")
    fixed = [axes[key][0] for key in throughout]
    values = composer.values("run", fixed)
    params = composer.compose("run", fixed).hydra.sweeper.get("params") or {}
    common = [*(f"{key}={value}" for key, value in params.items()), *values["common"]]

    builder = JobBuilder(composer)
    jobs: list[Job] = []
    taken: set[tuple[str, int]] = set()
    keys: list[str] = []
    for grid in values["grids"] or [[]]:
        preset = composer.parse([*common, *grid])
        if any(key.startswith("budget.") for key in axes):
            preset = {key: value for key, value in preset.items() if not key.startswith("budget.")}
        keys += preset | axes
        for overrides in combinations(preset | axes):
            job = builder.build(overrides)
            if seeds := tuple(seed for seed in job.seeds if (job.key, seed) not in taken):
                taken.update((job.key, seed) for seed in seeds)
                jobs.append(replace(job, seeds=seeds))
    builder.check_keys(keys)
    return Sweep(jobs, values, [o for o in fixed if o.key not in TEXT_KEYS])


def single_job(station: str, overrides: list[str], config_dir: str | None = None) -> Job:
    """The job of a command that makes one plan."""
    quote = '"' if "'" in station else "'"
    arguments = [f"station={quote}{station.removeprefix('station=')}{quote}", *overrides]
    job, *others = expand(Composer(config_dir), arguments, multirun=False).jobs
    if others or len(job.seeds) > 1:
        raise InputError("this command makes one plan; use `duoplan run` for repeats and sweeps")
    return job
