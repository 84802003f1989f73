"""When kernels are compiled, and when they are not."""

import os
import subprocess
import sys

import pytest

from tests.helpers import ROOT, restore, run_duoplan

# In a process of its own, as this one has loaded whatever the other tests used.
WORK_AFTER_COMPILING = """
import gc
from contextlib import suppress
from itertools import product

from duoplan.planners import *
from duoplan.planners.compiling import TASKS
from duoplan.planners.kernels.compiler.linking import Linkable
from duoplan.planners.programs.referee import load_kernels
from tests.geometry import wild_station
from tests.ordering import with_an_order

def loaded():
    linkable = (f for f in gc.get_objects() if type(f).__base__ is Linkable)
    in_use = (f for f in linkable if "dispatcher" in vars(f))
    return {f.__qualname__: len(f.dispatcher.signatures) for f in in_use}

for task in TASKS.values():
    task()
compiled = loaded()
plain = [wild_station(n, 3 + n % 3, radii=radii) for n, radii in product(range(6), [False, True])]
cells = [generate_station(parts=5 + n % 2, seed=n, radius=n // 2 * 0.04 or None) for n in range(4)]
for station in plain + list(map(with_an_order, plain[:6] + cells, range(10))):
    load_kernels(station)
    for solver in "annealing descent random tandem auto exact exhaustive".split():
        with suppress(NoFeasiblePlanError):
            solve(station, solver, moves=3000)
    with suppress(NoFeasiblePlanError):
        solve(station, "random", moves=300, workpieces="searched")
        solve(station, moves=300, start=solve(station, moves=300, workpieces="searched").plan)
        Workbench(station, seed=0).plan()
        Problem(station).decode(range(len(station.parts)))
        arrange(station, moves=3000)
solve(load_station("tiny-odd"), "tandem", moves=5e5, threads=2)
lower_bound(load_station("varied-01"), seconds=0.05)
print([name for name, count in loaded().items() if count != compiled.get(name)])
"""


def test_no_kernel_is_left_to_compile_later():
    left = subprocess.check_output(
        [sys.executable, "-c", WORK_AFTER_COMPILING], cwd=ROOT, text=True
    )
    assert left == "[]\n"


@pytest.mark.slow
def test_a_report_compiles_nothing(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    folder = restore("format-1", tmp_path / "kept")
    assert run_duoplan("report", "--store", "store", cwd=folder, env=environment).returncode == 0
    assert list(folder.glob("report/figures/steps-*")) and not (tmp_path / "cache").exists()
