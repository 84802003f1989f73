"""A whole sweep: leave out what is stored, and run the rest here or on a launcher."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from hydra.core.utils import configure_log
from joblib import cpu_count
from omegaconf import DictConfig, OmegaConf

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.grids import is_basic
from duoplan.experiments.config.hydra_internals import Callbacks
from duoplan.experiments.config.sweeps import Destination, Sweep, SweepTask
from duoplan.experiments.config.trees import literal
from duoplan.experiments.launching.launcher import Launcher
from duoplan.experiments.store.opening import is_new
from duoplan.experiments.store.processors import TIMED_RUNS, warn_of_processors
from duoplan.experiments.store.runs import Run
from duoplan.experiments.sweep.batches import Share, seed_by_seed
from duoplan.experiments.sweep.entries import Invocation, Recorders
from duoplan.experiments.sweep.launched import Ended, check_shareable, launch_sweep
from duoplan.experiments.sweep.observers import Observers
from duoplan.experiments.sweep.outcomes import Report, settled, stored_runs
from duoplan.experiments.sweep.runner import Runner
from duoplan.experiments.workers.threads import briefly, in_background
from duoplan.planners.errors import DuoplanError
from duoplan.planners.files import check_output, write_text


class Sweeper:
    def __init__(self, sweep: Sweep, invocation: Invocation, report: Report) -> None:
        self._sweep, self._invocation, self._report = sweep, invocation, report
        self._recorders, self._workers = Recorders(), sweep.tasks[0].options.workers
        self._places = list(dict.fromkeys(task.destination for task in sweep.tasks))
        has_launcher = not is_basic(sweep.config.hydra)
        self._launcher = launcher = Launcher(sweep.config, self._workers) if has_launcher else None
        if launcher and launcher.is_remote:
            for place in self._places:
                check_shareable(place, f"{launcher.name} runs on other machines")

    def run(self) -> Sequence[str]:
        """Returns why jobs of the launcher's were lost, if any were."""
        config, name = self._sweep.config, self._sweep.config.hydra.job.config_name
        with one_line_errors():
            _prepare_output(config, self._sweep)
            callbacks = Callbacks(config)
        if self._sweep.multirun:
            callbacks.on_multirun_start(config=config, config_name=name)
        else:
            callbacks.on_run_start(config=config, config_name=name)
        self._bury_dead_runs()
        try:
            returned, losses = self._run_missing(Observers(callbacks, OmegaConf.get_cache(config)))
        except (KeyboardInterrupt, DuoplanError):
            if self._launcher:  # It kills its jobs without warning.
                briefly(self._bury_dead_runs)
            raise
        if losses:
            self._bury_dead_runs(self._invocation.id)
        self._recorders.check_experiments()
        if self._sweep.multirun:
            callbacks.on_multirun_end(config=config, config_name=name)
        else:
            callbacks.on_run_end(config=config, config_name=name, job_return=returned)
        return losses

    def _run_missing(self, observers: Observers) -> Ended:
        self._check_processors(shares := self._shares())
        planned = Counter(share.task.destination for share in shares for _ in share.task.seeds)
        invocation = replace(self._invocation, planned=planned)
        # Callbacks are told of whole jobs.
        in_order = shares if observers.callbacks.callbacks else seed_by_seed(shares)
        if not (self._launcher and planned):
            if planned:  # Making a new store takes seconds, in which a bound can be computed.
                in_background(partial(self._recorders.of, next(iter(planned))))
            workers = min(self._workers or 1, max(planned.total(), 1))
            return self._run_here(in_order, workers, invocation, observers)
        # A job that has nothing left to run may still need its folder or its callbacks.
        self._run_here((done for done in shares if not done.task.seeds), 1, invocation, observers)
        away = [share for share in in_order if share.task.seeds]
        return launch_sweep(
            self._launcher, away, invocation, observers, self._recorders, self._report
        )

    def _run_here(
        self, shares: Iterable[Share], workers: int, invocation: Invocation, observers: Observers
    ) -> Ended:
        spare = max(cpu_count() - workers, 0)
        with closing(Runner(invocation, self._recorders, workers, spare_cores=spare)) as runner:
            runner.run(shares, observers, self._report)
        return Ended(runner.returned)

    def _shares(self) -> list[Share]:
        """What each task still needs. What it does not is reported."""
        jobs: defaultdict[Destination, set[str]] = defaultdict(set)
        for task in (task for task in self._sweep.tasks if not task.options.rerun):
            jobs[task.destination].add(task.job.key)
        stored: dict[Destination, dict[tuple[str, str], list[Run]]] = {
            place: stored_runs(self._recorders.of(place), keys)
            for place, keys in jobs.items()
            if not is_new(place.location)
        }
        shares, skipped, reused = [], set(), defaultdict[Destination, set[str]](set)
        for task in self._sweep.tasks:
            runs, job = stored.get(task.destination, {}), (task.destination, task.job.key)
            missing, outcomes = [], []
            for seed in task.seeds:
                if job in skipped:
                    break
                if outcome := settled(task, seed, runs.get((task.job.key, str(seed)), ())):
                    outcomes.append(outcome)
                    self._report(outcome)
                    skipped.update([job] if outcome.state == "skipped" else [])
                else:
                    missing.append(seed)
            if outcomes:
                reused[task.destination].add(task.job.code.digest)
            if missing or task.config:
                shares.append(Share(task._replace(seeds=missing), outcomes if task.config else ()))
        for place, codes in reused.items():
            self._recorders.of(place).note_reuse(codes)
        return shares

    def _check_processors(self, shares: list[Share]) -> None:
        """On the stations where this sweep has a budget of seconds."""
        timed = [task for task in self._sweep.tasks if task.job.budget.seconds]
        # A cluster's processors are not known here.
        is_here = not (self._launcher and self._launcher.is_remote)
        to_run = [s.task for s in shares if is_here and s.task.seeds and s.task.job.budget.seconds]

        def stations(tasks: list[SweepTask], place: Destination) -> set[str]:
            return {task.job.names["station"] for task in tasks if task.destination == place}

        for place in self._places:
            if (swept := stations(timed, place)) and not is_new(place.location):
                stored = self._recorders.of(place).search(TIMED_RUNS)
                alike = (run for run in stored if run.params.get("station") in swept)
                warn_of_processors(place.experiment, alike, stations(to_run, place))

    def _bury_dead_runs(self, ended_invocation: str | None = None) -> None:
        existing = (
            self._recorders.of(place) for place in self._places if not is_new(place.location)
        )
        if buried := sum(recorder.bury_dead_runs(ended_invocation) for recorder in existing):
            with suppress(OSError):  # The terminal may be gone.
                print(f"Marked {buried} dead runs as killed.")


def _prepare_output(config: DictConfig, sweep: Sweep) -> None:
    """Hydra's own log, and the sweep's folder."""
    hydra = config.hydra
    if hydra.hydra_logging.get("root") or hydra.verbose:
        handlers: Any = hydra.hydra_logging if hydra.hydra_logging.root else None
        configure_log(handlers, hydra.verbose)
    folder = Path(hydra.sweep.dir).expanduser().absolute()
    hydra.sweep.dir = literal(str(folder))
    if sweep.multirun and sweep.tasks[0].config:
        check_output(folder / "multirun.yaml")
        write_text(folder / "multirun.yaml", OmegaConf.to_yaml(config))
