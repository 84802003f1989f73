"""`tune` beside SMAC3 and plain Optuna TPE, on the same space, instances and solver runs.

Each starts from a poorly set annealer. A study is cut where it has spent so many runs, and its
best trial until then is scored on other stations and seeds. No figure depends on the clock.
"""

import argparse
import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import asdict, replace
from pathlib import Path
from statistics import fmean, stdev
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import optuna
from joblib import parallel_config

from benchmarks.common import print_table
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.tuning.config import Tuning, read_tuning
from duoplan.experiments.tuning.ranges import Choice
from duoplan.experiments.tuning.scoring import Instance, score, stages
from duoplan.experiments.tuning.searcher import Searcher
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.tuning.study import SharedStudy
from duoplan.experiments.tuning.trials import ranked, scores_of, setup_of
from duoplan.planners import NoFeasiblePlanError, solve

POOR = """
format: 1
name: poor
mix: {two_element: 0.2, four_element: 0.6, block: 0.2, block_length: 16}
schedule: {name: linear, start: 10.0, end: 1.0}
"""
SETTINGS = [
    "train=[cell-20,cell-60]",
    "test=[lopsided-31,cell-200]",
    "budget.moves=1e4",
    "test_seeds=10",
    "space.start=[0.003,30]",
    "space.end=[0.0001,3]",
    "space.two_element_share=[0.02,1]",
    "space.block_length=[1,20]",
    "solver.workpieces=choice(optimal,searched)",
    "solver.workpiece_share=interval(0.05,0.9)",
]
RUNS = (50, 100, 200, 400)


class Best(NamedTuple):
    """A tuner's choice, once it has spent so many runs on so many trials."""

    runs: int
    trials: int
    setup: Setup


class Objective(Searcher):
    """A trial's score on a training instance."""

    def __init__(self, tuning: Tuning) -> None:
        super().__init__()
        self.tuning, self.instances = tuning, stages(tuning).race
        self._defaults = [makespan(tuning, tuning.space.default, own) for own in self.instances]
        self.check_stations(tuning)

    def __call__(self, setup: Setup, number: int) -> float:
        instance = self.instances[number]
        found = self.attempt(self.tuning, setup, instance, "a trial").makespan
        return score(found, self._defaults[number], instance)


def makespan(tuning: Tuning, setup: Setup, instance: Instance) -> float | None:
    with suppress(NoFeasiblePlanError):
        solver = setup.spec(()).build()
        return solve(instance.station, solver, seed=instance.seed, **asdict(tuning.budget)).makespan
    return None


def duoplan(objective: Objective) -> Iterator[Best]:
    tuning, runs = objective.tuning, 0
    study = SharedStudy(tuning, objective)
    while runs < max(RUNS):
        finished = study.finished()
        runs = sum(len(scores_of(trial)) for trial in finished)
        yield Best(runs, len(finished), setup_of(ranked(finished)[0], tuning.space))
        options = tuning.options.model_copy(update={"trials": len(finished) + 1})
        study.tuning = replace(tuning, options=options)
        study.work()


def plain_tpe(objective: Objective) -> Iterator[Best]:
    space, count = objective.tuning.space, len(objective.instances)
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    sampler = optuna.samplers.TPESampler(seed=objective.tuning.options.seed)
    study = optuna.create_study(sampler=sampler)
    study.enqueue_trial(space.default_params)

    def value(trial: optuna.Trial) -> float:
        setup = space.at(space.draw(lambda own: own.range.suggest(trial, own.name)))
        return fmean(objective(setup, number) for number in range(count))

    for trials in range(1, max(RUNS) // count + 1):
        study.optimize(value, n_trials=1)
        yield Best(trials * count, trials, space.at(study.best_params))


def smac3(objective: Objective) -> Iterator[Best]:
    """Its facade for algorithm configuration, with its defaults."""
    import ConfigSpace as cs
    from smac import AlgorithmConfigurationFacade, Scenario

    tuning, space, theirs = objective.tuning, objective.tuning.space, cs.ConfigurationSpace()
    for own in space.dimensions:
        default, values = space.default_params.get(own.name), own.range
        if isinstance(values, Choice):
            theirs.add(cs.Categorical(own.name, values.options, default=default))
        else:
            kind = cs.Integer if values.is_whole else cs.Float
            theirs.add(kind(own.name, (values.low, values.high), log=values.log, default=default))
        for condition in (c for c in own.conditions if c.key in theirs):
            parent = theirs[condition.key]
            allowed = [option for option in parent.choices if condition.holds(option)]
            theirs.add(cs.InCondition(theirs[own.name], parent, allowed))

    def setup(config: Any) -> Setup:
        return space.at({k: v.item() if hasattr(v, "item") else v for k, v in config.items()})

    def value(config: Any, instance: str, seed: int = 0) -> float:
        return objective(setup(config), int(instance))

    stations = list(tuning.train)
    features = {str(n): [stations.index(own.name)] for n, own in enumerate(objective.instances)}
    scenario = Scenario(
        theirs,
        output_directory=tuning.location.folder / "smac",
        deterministic=True,  # An instance has its seed.
        n_trials=max(RUNS),
        instances=list(features),
        instance_features=features,
        seed=tuning.options.seed,
    )
    tuner = AlgorithmConfigurationFacade(scenario, value, logging_level=logging.ERROR)
    # Its forest would start threads for each prediction, which only slows it.
    with parallel_config(backend="sequential"), warnings.catch_warnings(action="ignore"):
        tuner.optimize()
    history = tuner.runhistory
    for change in tuner.intensifier.trajectory:
        best = setup(history.get_config(change.config_ids[0]))
        yield Best(change.trial, len(history.get_configs()), best)


Tuner = Callable[[Objective], Iterator[Best]]
TUNERS: dict[str, Tuner] = {"duoplan": duoplan, "SMAC3": smac3, "TPE": plain_tpe}


def measure(tuner: Tuner, seed: int) -> list[float]:
    """The excess over our packaged annealer: at first, and at each cut. Then the trials."""
    with TemporaryDirectory() as store:
        (poor := Path(store, "poor.yaml")).write_text(POOR)

        def read(*overrides: str) -> Tuning:
            request = Request("tune", (*SETTINGS, f"seed={seed}", f"store={store}", *overrides))
            return read_tuning(Composer(request))[0]

        with closing(Objective(tuning := read(f"solver={poor}"))) as objective:
            course = list(tuner(objective))
        packaged = read().space.default
    instances = stages(tuning).test
    usual = [makespan(tuning, packaged, instance) for instance in instances]
    setups = [[best for best in course if best.runs <= runs][-1].setup for runs in RUNS]
    excess: dict[str, float] = {}
    for setup in (setups := [tuning.space.default, *setups]):
        if setup.identity() not in excess:
            found = (makespan(tuning, setup, instance) for instance in instances)
            excess[setup.identity()] = fmean(map(score, found, usual, instances)) - 1
    return [*(excess[setup.identity()] for setup in setups), course[-1].trials]


def row(name: str, seeds: range) -> list[str]:
    measured = [measure(TUNERS[name], seed) for seed in seeds]
    *cuts, trials = zip(*measured, strict=True)
    cells = (f"{fmean(cut):+.2%} ± {stdev(cut) / len(cut) ** 0.5:.2%}" for cut in cuts)
    return [name, *cells, f"{fmean(trials):.0f}"]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=TUNERS)
    parser.add_argument("--studies", type=int, default=8)
    asked = parser.parse_args()
    seeds = range(0, 100 * asked.studies, 100)
    header = ["tuner", "at first", *(f"{runs} runs" for runs in RUNS), "trials"]
    names = [asked.only] if asked.only else TUNERS
    print_table(header, (row(name, seeds) for name in names))
