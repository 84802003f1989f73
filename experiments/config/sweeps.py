"""A command line expanded into its distinct jobs, all checked before any runs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, NamedTuple

from omegaconf import DictConfig, OmegaConf
from pydantic import BaseModel, Field

from duoplan.experiments.config.composer import Composer
from duoplan.experiments.config.grids import GridPoint, Grids, is_basic
from duoplan.experiments.config.interpolation import HydraNode
from duoplan.experiments.config.job_builder import JobBuilder
from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.options import Limit, SharedOptions, read_options
from duoplan.experiments.config.overrides import MAX_JOBS, SEARCH_PATH, is_hydras
from duoplan.experiments.config.solver_spec import make_importable
from duoplan.experiments.config.source import packaged_config
from duoplan.experiments.config.trees import ABSENT, Tree, literal, lookup
from duoplan.experiments.config.usage import Usage
from duoplan.experiments.store.addresses import masked_address
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError

MAX_RUNS = 10 * MAX_JOBS
_ONE_FOR_A_SWEEP = {"bound": "bound.seconds", "workers": "workers"}
_OWN_FOLDER = packaged_config("run")["hydra"]["sweep"]["dir"]
# The values of Hydra's settings for which a job needs neither a config nor a folder of its own.
_UNOBSERVED: dict[str, tuple[Any, ...]] = {
    "callbacks": ({}, None),
    "job.chdir": (None, False),
    "job.env_set": ({},),
    "job_logging.root": (None,),
    "output_subdir": (".hydra", None),
}
_UNOBSERVED_RUN = {"run.dir": (_OWN_FOLDER,)}
_UNOBSERVED_SWEEP = {"sweep.dir": (_OWN_FOLDER,), "sweep.subdir": ("${hydra.job.num}", "")}


class BoundOptions(BaseModel, frozen=True, extra="forbid", allow_inf_nan=False):
    seconds: Annotated[float, Field(ge=0, le=1e5)] | None = None


class RunOptions(SharedOptions):
    """The top of conf/run.yaml."""

    repeats: Annotated[int, Field(ge=1, le=1_000_000)] = 1
    bound: BoundOptions = BoundOptions()
    rerun: bool = False
    fail_fast: bool = False


class Destination(NamedTuple):
    """Where a job's runs are recorded, and how."""

    location: Location
    experiment: str
    sweep_name: str


class JobConfig(NamedTuple):
    """A job's settings, resolved and with no password, as Hydra shows them."""

    values: Tree
    hydra: HydraNode

    def whole(self) -> DictConfig:
        return self.hydra.around(self.values)


class SweepTask(NamedTuple):
    """Some seeds of a job."""

    job: Job
    seeds: Sequence[int]
    destination: Destination
    options: RunOptions
    name: str = ""
    """It tells the job from the sweep's others."""
    config: JobConfig | None = None
    """Only if something observes single jobs: a callback, a log or a folder."""

    @property
    def limit(self) -> Limit:
        return self.options.limit.of_a_run(self.job.station, self.job.budget)


@dataclass(frozen=True)
class Sweep:
    tasks: list[SweepTask]
    config: DictConfig
    """The first job's, for what holds throughout."""
    multirun: bool
    first: GridPoint


def expand(composer: Composer) -> Sweep:
    grids, tasks = Grids(composer), list[SweepTask]()
    make_importable(composer.folders)  # Callbacks may live there too.
    records = composer.request.command == "run"
    usage = Usage([*RunOptions.dotted_keys(), "bound.seconds", "common", "grids"])
    usable = {"common", "grids", *(RunOptions.dotted_keys() if records else ("seed", "repeats"))}
    usable |= {"bound"} if composer.request.command in ("run", "solve") else set()
    builder = JobBuilder(grids.stations, composer.folders, usage, usable)
    observed = records and _is_observed(grids.hydra, multirun=grids.multirun)
    locate = cache(Location.resolve)
    taken: defaultdict[tuple[Any, ...], set[int]] = defaultdict(set)
    limits: dict[tuple[Any, ...], Limit] = {}
    first, runs = None, 0
    for point in grids.points(number=lambda: len(tasks)):
        job, options = builder.build(point), read_options(RunOptions, point.values)
        first = first or (point, job)
        if job.budget.target and composer.request.command == "line-speed":
            raise InputError("budget.target: `line-speed` looks for a speed, not a makespan")
        for name, key in _ONE_FOR_A_SWEEP.items():
            if tasks and getattr(options, name) != getattr(tasks[0].options, name):
                raise InputError(f"{key} takes one value for a whole sweep")
        location = locate(options.store, options.tracking_uri)
        sweep_name = str(point.composition.choices.get("sweep") or "")
        destination = Destination(location, options.experiment, sweep_name)
        wanted = range(options.seed, options.seed + options.repeats) if job.uses_seed else [0]
        seen = taken[identity := (location, options.experiment, job.key)]
        if limits.setdefault(identity, options.limit) != options.limit:
            raise InputError("limit changes no result, so it takes one value for each job")
        if seeds := [seed for seed in wanted if seed not in seen]:
            seen.update(seeds)
            config = _job_config(point, job) if observed else None
            tasks.append(SweepTask(job, seeds, destination, options, config=config))
            if (runs := runs + len(seeds)) > MAX_RUNS:
                raise InputError(f"the sweep is over the limit of {MAX_RUNS:,} runs")
    assert first
    usage.note(grids.hydra_keys(), _hydra_keys_in_use(grids, records=records))
    usage.conclude(
        grids.resolver.mentioned,
        user="no job uses" if records else f"`{composer.request.command}` does not use",
        has_callbacks=bool(grids.hydra.callbacks),
    )
    config_of_first = _job_config(*first).whole()
    OmegaConf.copy_cache(grids.resolver.clock, config_of_first)
    config_of_first.hydra.overrides.task = [
        literal(masked_address(text))
        for text in composer.request.overrides
        if not is_hydras(text.lstrip("+~"))
    ]
    return Sweep(list(_named(tasks)), config_of_first, grids.multirun, first[0])


def single_task(sweep: Sweep) -> SweepTask:
    """For a command that makes one plan."""
    task, *others = sweep.tasks
    if others or len(task.seeds) > 1:
        raise InputError("this command makes one plan; use `duoplan run` for repeats and sweeps")
    return task


def task_config(task: SweepTask) -> Tree:
    """What `--cfg job` shows: every setting that counts, checked and resolved."""
    config = task.job.config(task.seeds[0]) | {"repeats": len(task.seeds)}
    long_lists = {"board", "feeders", "parts"}
    config["station"] |= task.job.station.model_dump(mode="json", exclude=long_lists)
    return config | task.options.model_dump(exclude={"seed", "repeats"})


def _is_observed(hydra: DictConfig, *, multirun: bool) -> bool:
    tree: Any = OmegaConf.to_container(hydra)
    for key, unobserved in (
        _UNOBSERVED | (_UNOBSERVED_SWEEP if multirun else _UNOBSERVED_RUN)
    ).items():
        if lookup(tree, key) not in (*unobserved, ABSENT):
            return True
    return False


def _hydra_keys_in_use(grids: Grids, *, records: bool) -> list[str]:
    if not records:
        return [SEARCH_PATH]
    typed = {override.key for override in grids.hydra_overrides}
    if grids.multirun:
        idle = {"hydra.run.dir"}
    else:
        idle = {"hydra.sweep.subdir", *["hydra.sweep.dir"] * is_basic(grids.hydra)}
    # A file may well name the folders of both modes.
    return [key for key in grids.hydra_keys() if key not in idle & typed]


def _job_config(point: GridPoint, job: Job) -> JobConfig:
    with_solver = point._replace(values=point.values | {"solver": job.solver.node})
    return JobConfig(with_solver.shown_values(), point.hydra.masked())


def _named(tasks: list[SweepTask]) -> Iterator[SweepTask]:
    """A name adds to the job's label whatever differs among the jobs of that label."""
    traits: dict[tuple[Job, Destination], dict[str, Any]] = {}
    values: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
    for job, place in dict.fromkeys((task.job, task.destination) for task in tasks):
        traits[job, place] = job.settings | {
            "station": job.station.content_hash[:6],
            "experiment": place.experiment,
            "store": place.location,
        }
    keys: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for (job, _), of_job in traits.items():
        keys[job.label] |= dict.fromkeys(of_job)
    for (job, _), of_job in traits.items():
        for key in keys[job.label]:
            values[job.label, key].add(str(of_job.get(key)))
    names = {
        (job, place): " ".join(
            [job.label, *(f"{k}={v}" for k, v in of_job.items() if len(values[job.label, k]) > 1)]
        )
        for (job, place), of_job in traits.items()
    }
    return (task._replace(name=names[task.job, task.destination]) for task in tasks)
