import math
import random
from functools import cache

import pytest

from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.sweeps import expand
from duoplan.experiments.sweep.batches import Share, into_batches, seed_by_seed

BUDGETS = "moves=1e3", "moves=1e7", "seconds=0.01", "seconds=10", "seconds=2000"


@cache
def task(budget):
    return expand(Composer(Request("run", ("station=tiny-odd", f"budget.{budget}")))).tasks[0]


def single_runs(counts):
    shares = (Share(task(budget)._replace(seeds=range(count))) for budget, count in counts.items())
    return list(seed_by_seed(shares))


@pytest.mark.parametrize("seed", range(20))
def test_batches_hold_every_run_in_order_and_fit_their_job(seed):
    rng = random.Random(seed)
    runs = single_runs({budget: rng.randint(1, 300) for budget in rng.sample(BUDGETS, 3)})
    seeds = [run.task.seeds[0] for run in runs]
    assert seeds == sorted(seeds)
    job_seconds = rng.choice([60, 3600, math.inf])
    batches = list(into_batches(runs, rng.choice([1, 2, 64]), job_seconds))
    assert [run for batch in batches for run in batch] == runs
    for batch in batches:
        budgets = [run.task.job.budget for run in batch]
        assert len(batch) == 1 or sum(own.seconds or 0 for own in budgets) <= job_seconds / 4
        assert len(batch) == 1 or sum(own.moves or 0 for own in budgets) <= 3e6


def test_a_cluster_gets_few_batches_that_shrink():
    sizes = list(map(len, into_batches(single_runs({"seconds=10": 1100}), 64, 3600)))
    assert len(sizes) < 500 and sizes == sorted(sizes, reverse=True) and sizes[-1] == 1
