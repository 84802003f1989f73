"""The runs in IOHprofiler's format, which IOHanalyzer and iohinspector read.

A variant is an algorithm, a station is a function, its parts are the dimension, and a move is an
evaluation. Each algorithm has a folder, with a JSON file for each function that lists its runs and
names the `.dat` files that hold their rows.
"""

import json
import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from duoplan.reports.analysis.comparison import Comparison

_FORMAT_VERSION = "0.3.15"  # That of the IOHexperimenter whose files these are like.
_MOST_FUNCTIONS = 2**15 - 1  # An id has 16 bits, which some readers take as signed.
_LONGEST_NAME = 40


class Row(NamedTuple):
    evaluations: int
    raw_y: float
    """The best makespan so far."""
    seconds: float


class _Run(NamedTuple):
    seed: int
    rows: list[Row]


def iohprofiler_files(comparison: Comparison) -> dict[str, bytes]:
    """By their paths. Only runs with a plan are in them."""
    finished, files = comparison.finished, dict[str, bytes]()
    ids = _function_ids(finished["station_hash"])
    for number, (variant, of_variant) in enumerate(finished.groupby("variant"), start=1):
        folder = f"{number}-{_file_name(str(variant))}"
        for station_hash, runs in of_variant.groupby("station_hash"):
            written = _function_files(comparison, runs, ids[str(station_hash)])
            files |= {f"{folder}/{name}": text.encode() for name, text in written.items()}
    return files


def rows_of(trace: np.ndarray | None, makespan: float, moves: int, seconds: float) -> list[Row]:
    """A run's improvements, and its end. Evaluations rise from 1, by which readers find a run.

    A trace has the solver's own timing, so none of it may go below the evaluator's `makespan`.
    """
    points = [] if trace is None else trace[np.isfinite(trace[:, 2]), :3].tolist()
    rows = {1: Row(1, math.inf, 0.0)}  # It stays if the first plan took more than one move.
    best = math.inf
    for count, moment, value in points:
        if (value := max(value, makespan)) < best:
            # A solver that counts no moves still takes one for each better plan.
            at = max(int(count), 1) if moves or math.isinf(best) else max(rows) + 1
            rows[at], best = Row(at, value, moment), value
    end = max(moves, *rows)
    return list((rows | {end: Row(end, makespan, seconds)}).values())


def _function_files(comparison: Comparison, runs: pd.DataFrame, number: int) -> dict[str, str]:
    """Of one variant on one station."""
    first = runs.iloc[0]
    name = f"f{number}_{_file_name(first['station'])}"
    dimension = 1 if pd.isna(first["parts"]) else int(first["parts"])
    files, scenarios = dict[str, str](), []
    for batch in _batches(_run(comparison, run) for run in runs.sort_values("seed").itertuples()):
        suffix = f"-{len(files)}" if files else ""
        path = f"data_{name}/IOHprofiler_f{number}_DIM{dimension}{suffix}.dat"
        files[path] = "".join(_lines(run.rows) for run in batch)
        scenarios.append({"dimension": dimension, "path": path, "runs": list(map(_entry, batch))})
    settings = (f"{k}={v}" for k, v in first["settings"].items() if not k.startswith("station"))
    description = {
        "version": _FORMAT_VERSION,
        "suite": "duoplan",
        "function_id": number,
        "function_name": first["station"],
        "maximization": False,
        "algorithm": {"name": first["variant"], "info": " ".join(sorted(settings))},
        "run_attributes": ["seed"],
        "attributes": list(Row._fields),
        "scenarios": scenarios,
    }
    return files | {f"IOHprofiler_{name}.json": json.dumps(description, indent=1)}


def _run(comparison: Comparison, run: Any) -> _Run:
    trace = comparison.data.trace(run.run_id)
    return _Run(run.seed, rows_of(trace, run.makespan, int(run.moves), run.search_seconds))


def _batches(runs: Iterable[_Run]) -> list[list[_Run]]:
    """The runs of each `.dat` file. There is seldom more than one file.

    iohinspector drops a row whose value is that of the row above, even if it begins another run. A
    run that starts where the one before ended therefore starts a new file.
    """
    batches: list[list[_Run]] = []
    for run in runs:
        if not batches or batches[-1][-1].rows[-1].raw_y == run.rows[0].raw_y:
            batches.append([])
        batches[-1].append(run)
    return batches


def _lines(rows: list[Row]) -> str:
    lines = [" ".join(Row._fields), *(f"{at} {value!r} {time:.6f}" for at, value, time in rows)]
    return "".join(f"{line}\n" for line in lines)


def _entry(run: _Run) -> dict[str, Any]:
    best = min(run.rows, key=lambda row: row.raw_y)
    return {
        "instance": 1,
        "evals": run.rows[-1].evaluations,
        "best": {"evals": best.evaluations, "y": best.raw_y, "x": []},
        "seed": run.seed,
    }


def _function_ids(station_hashes: Iterable[str]) -> dict[str, int]:
    """They follow from the stations' content, so that the exports of different stores agree."""
    ids: dict[str, int] = {}
    for digest in sorted(set(station_hashes)):
        number = int(digest, 16) % _MOST_FUNCTIONS + 1
        while number in ids.values():
            number = number % _MOST_FUNCTIONS + 1
        ids[digest] = number
    return ids


def _file_name(label: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", label)[:_LONGEST_NAME].strip("-") or "unnamed"
