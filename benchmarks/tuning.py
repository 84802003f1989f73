"""TPE with racing against random sampling without it, at equal solver moves.

Each study is cut where it has spent so many solver runs, and its best trial until then is scored
on test stations and unseen seeds. Nothing here depends on the clock.
"""

from dataclasses import replace
from itertools import accumulate
from statistics import fmean, stdev
from tempfile import TemporaryDirectory

from optuna.trial import TrialState

from benchmarks.common import print_table
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.tuning.config import read_tuning
from duoplan.experiments.tuning.scoring import makespan, score, stages
from duoplan.experiments.tuning.study import SharedStudy, trial_value

SETTINGS = [
    "train=[cell-20,cell-60]",
    "test=[lopsided-31,cell-200]",
    "budget.moves=2e4",
    "test_seeds=10",
]
METHODS = {"TPE, racing": [], "random, no racing": ["sampler=random", "racing=false"]}
WORK = (150, 450)
SEEDS = range(0, 500, 100)


def test_scores(method: list[str], seed: int) -> list[float]:
    with TemporaryDirectory() as store:
        overrides = (*SETTINGS, *method, f"seed={seed}", f"store={store}")
        tuning, _ = read_tuning(Composer(Request("tune", overrides)))
        spent, total = [0], 1
        while spent[-1] < max(WORK):
            total += 1
            options = tuning.options.model_copy(update={"trials": total})
            study = SharedStudy(replace(tuning, options=options))
            study.work()
            spent = list(accumulate(len(trial.intermediate_values) for trial in study.finished()))
        # The default is no candidate: it was tuned itself, and would hide what each method finds.
        trials = list(zip(study.finished(), spent, strict=True))
    instances = stages(tuning).test
    default = [makespan(trials[0][0].user_attrs["params"], i, tuning.budget) for i in instances]
    scores = []
    for work in WORK:
        seen = [trial for trial, runs in trials[1:] if runs <= work]
        best = min(seen, key=lambda trial: (trial.state != TrialState.COMPLETE, trial_value(trial)))
        found = (makespan(best.user_attrs["params"], i, tuning.budget) for i in instances)
        scores.append(fmean(map(score, found, default)) - 1)
    return scores


def row(name: str) -> list[str]:
    columns = zip(*(test_scores(METHODS[name], seed) for seed in SEEDS), strict=True)
    return [name, *(f"{fmean(c):+.3%} ± {stdev(c) / len(c) ** 0.5:.3%}" for c in columns)]


if __name__ == "__main__":
    print_table(["method", *(f"after {work} runs" for work in WORK)], map(row, METHODS))
