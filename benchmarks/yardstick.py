"""Runs yardstick.c, a plain C annealer, on a station whose arms can work together.

python -m benchmarks.yardstick cell-60 5e6 [SEED]
"""

import subprocess
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from duoplan.planners import Station, evaluate, load_station, solve
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.plans import plan_rows, soonest_plan

_FLAGS = "-O3", "-march=native", "-fno-math-errno"
_NO_LIMIT = 1e9


def yardstick(station: Station, moves: float, seed: int) -> tuple[float, float]:
    """The evaluator's makespan of its plan, and the seconds of its search, without its tables."""
    command = [f"{_built().name}/yardstick", str(moves), str(seed)]
    answer = subprocess.check_output(command, input=_as_text(station, seed), text=True).split()
    order = np.array(answer[2:], np.int32).reshape(-1, 2)
    plan = soonest_plan(station, order)
    return evaluate(station, plan).makespan, float(answer[1])


@cache
def _built() -> TemporaryDirectory[str]:
    folder, source = TemporaryDirectory(), Path(__file__).with_suffix(".c")
    subprocess.run(["cc", *_FLAGS, "-o", f"{folder.name}/yardstick", source, "-lm"], check=True)
    return folder


def _as_text(station: Station, seed: int) -> str:
    """In the order of its `read_station`."""
    arrays = build_arrays(station)
    counts = arrays.parts, arrays.steps, arrays.workpieces, arrays.gap, arrays.place_together
    numbers = [
        counts,
        (arrays.pitch, arrays.speed, station.pick_time, station.place_time),
        arrays.shared,
    ]
    for arm in range(2):
        body, motors = arrays.arms[arm], arrays.motors[arm]
        numbers += [[body[name] for name in ("x", "y", "l1", "l2", "elbow_sign", "heading")]]
        numbers += [motors["acceleration"], 1 / np.maximum(motors["inverse_speed"], 1 / _NO_LIMIT)]
        window = arrays.window_start[arm], arrays.window_end[arm]
        numbers += [
            np.column_stack([arrays.can_take[arm], arrays.x, arrays.y, *window, arrays.stop[arm]])
        ]
    numbers += [plan_rows(station, solve(station, "random", seed=seed, moves=1).plan)[0]]
    return " ".join(
        map(repr, np.concatenate([np.ravel(row) for row in numbers], dtype=float).tolist())
    )


if __name__ == "__main__":
    name, moves, seed = [*sys.argv[1:], "0"][:3]
    makespan, seconds = yardstick(load_station(name), float(moves), int(seed))
    print(f"makespan {makespan:.4f}  seconds {seconds:.2f}  moves/s {float(moves) / seconds:.0f}")
