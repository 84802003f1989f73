"""A whole sweep: leave out what is stored, and run the rest here or on a launcher."""

import time
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from hydra.core.utils import JobReturn, configure_log
from omegaconf import DictConfig, OmegaConf

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.hydra_internals import Callbacks
from duoplan.experiments.config.sweeps import Destination, Sweep
from duoplan.experiments.config.trees import literal
from duoplan.experiments.store.backend import Query, Run
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.liveness import periodically
from duoplan.experiments.store.opening import is_new
from duoplan.experiments.sweep.batches import (
    Observers,
    Share,
    into_batches,
    run_share,
    seed_by_seed,
)
from duoplan.experiments.sweep.launched import check_shareable, launch_batches
from duoplan.experiments.sweep.launchers import Launcher
from duoplan.experiments.sweep.outcomes import (
    OUTCOME_KEYS,
    Report,
    recorded_outcome,
    settled,
    stored_runs,
)
from duoplan.experiments.sweep.worker import Invocation, Worker
from duoplan.planners.errors import DuoplanError
from duoplan.planners.stations.files import check_output, write_text

_POLL_SECONDS = 1


class Sweeper:
    def __init__(self, sweep: Sweep, invocation: Invocation, report: Report) -> None:
        self._sweep, self._config, self._report = sweep, sweep.config, report
        self._worker, self._launcher = Worker(invocation), Launcher(sweep.config)
        self._jobs: defaultdict[Destination, dict[str, str]] = defaultdict(dict)
        """The name of each job, by its key."""
        for task in sweep.tasks:
            self._jobs[task.destination].setdefault(task.job.key, task.name)
        for place in self._jobs if self._launcher.is_remote else ():
            check_shareable(place.location, f"{self._launcher.name} runs on other machines")
        self._polled = time.time()

    def run(self) -> None:
        config, name = self._config, self._config.hydra.job.config_name
        with one_line_errors():
            _prepare_output(config, self._sweep)
            callbacks = Callbacks(config)
        if self._sweep.multirun:
            callbacks.on_multirun_start(config=config, config_name=name)
        else:
            callbacks.on_run_start(config=config, config_name=name)
        try:
            returned = self._run_missing(Observers(callbacks, OmegaConf.get_cache(config)))
        except (KeyboardInterrupt, DuoplanError):
            with suppress(DuoplanError):
                self._bury_dead_runs()  # A launcher kills its workers without warning.
            raise
        if self._sweep.multirun:
            callbacks.on_multirun_end(config=config, config_name=name)
        else:
            callbacks.on_run_end(config=config, config_name=name, job_return=returned)

    def _run_missing(self, observers: Observers) -> JobReturn | None:
        self._bury_dead_runs()
        shares, returned = self._shares(), None
        planned = Counter(share.task.destination for share in shares for _ in share.task.seeds)
        self._worker.invocation = replace(self._worker.invocation, planned=planned)
        # Callbacks are told of whole jobs.
        pieces = shares if observers.callbacks.callbacks else seed_by_seed(shares)
        away = []
        for piece in pieces:
            if self._launcher.in_process or not piece.task.seeds:
                returned = run_share(piece, self._worker, observers, self._report)
            else:
                away.append(piece)
        if away:
            batches = list(into_batches(away, self._launcher.workers))
            # The first look also makes a new store, while the workers start.
            with periodically(self._poll, _POLL_SECONDS, at_once=True):
                invocation = self._worker.invocation
                returned = launch_batches(
                    self._launcher, batches, invocation, observers, self._report
                )
        return returned

    def _shares(self) -> list[Share]:
        """What each task still needs. What it does not is reported."""
        stored: dict[Destination, dict[tuple[str, str], list[Run]]] = {
            place: stored_runs(self._worker.recorder(place), set(jobs))
            for place, jobs in self._jobs.items()
            if not (place.rerun or is_new(place.location))
        }
        shares, skipped = [], set()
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
            if missing or task.config:
                shares.append(Share(task._replace(seeds=missing), outcomes if task.config else ()))
        return shares

    def _bury_dead_runs(self) -> None:
        existing = (place for place in self._jobs if not is_new(place.location))
        if buried := sum(self._worker.recorder(place).bury_dead_runs() for place in existing):
            with suppress(OSError):  # The terminal may be gone.
                print(f"Marked {buried} dead runs as killed.")

    def _poll(self) -> None:
        """Workers cannot call back, so their runs are read from the store."""
        began, since = time.time(), int((self._polled - 2 * _POLL_SECONDS) * 1000)
        tags: dict[str, str] = {Tag.INVOCATION: self._worker.invocation.id}
        for place, names in self._jobs.items():
            ended = Query(tags, ended_after=since, keys=OUTCOME_KEYS)
            for run in self._worker.recorder(place).search(ended):
                name = names.get(run.tags[Tag.JOB])
                if name and (outcome := recorded_outcome(run, name)).state != "killed":
                    self._report(outcome)
        self._polled = began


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
