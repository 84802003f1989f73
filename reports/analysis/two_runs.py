"""How two runs differ: in their settings, in their results and in their plans."""

import hashlib
from itertools import zip_longest
from typing import Any, NamedTuple

import pandas as pd

from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.plan import Plan, Step
from duoplan.planners.model.station import Station
from duoplan.reports.formats.tables import cell_text
from duoplan.reports.plans.text import describe_task

_IDENTITY = {"seed": "seed", "version": "version", "code": "code_version"}
_RESULTS = {
    "makespan (s)": ("makespan", ".6f"),
    "steps": ("steps", ",.0f"),
    "moves": ("moves", ",.0f"),
    "search (s)": ("search_seconds", ".3f"),
    "least distance (m)": ("least_distance", ".3f"),
}
RunRow = Any
"""A row of `annotated_runs`."""


class _Place(NamedTuple):
    """Of a part in a plan."""

    step: int
    arm: str
    workpiece: int


def differing_settings(runs: list[RunRow], stations: list[Station | None]) -> pd.DataFrame:
    """Of two runs. The stations' own fields count too, as a file may have been edited."""
    sides = [
        run["settings"] | {name: run[column] for name, column in _IDENTITY.items()} for run in runs
    ]
    if stations[0] and stations[1]:
        sides = [sides[0] | _fields(stations[0]), sides[1] | _fields(stations[1])]
    rows = [
        (key, *(str(side.get(key, "–")) for side in sides))
        for key in sorted({*sides[0], *sides[1]})
        if sides[0].get(key) != sides[1].get(key)
    ]
    return pd.DataFrame(rows, columns=["setting", "this run", "the other"])


def results(runs: list[RunRow]) -> pd.DataFrame:
    rows = [("outcome", *(run["outcome"] for run in runs))]
    for title, (column, form) in _RESULTS.items():
        values = (run[column] for run in runs)
        rows.append((title, *(cell_text(v) if pd.isna(v) else format(v, form) for v in values)))
    return pd.DataFrame(rows, columns=["result", "this run", "the other"])


def plan_difference(one: Plan, other: Plan) -> str:
    ours, theirs = _places(one), _places(other)
    if ours.keys() != theirs.keys():
        return "The plans place different parts."
    if one == other:
        return "The plans are the same."
    steps, arms, workpieces = (
        sum(ours[part][field] != theirs[part][field] for part in ours) for field in range(3)
    )
    pairs, others = ({_parts(step) for step in plan.steps} for plan in (one, other))
    return (
        f"Of {len(ours)} parts, {arms} go to the other arm, {workpieces} onto another workpiece "
        f"and {steps} into another step. Of this plan's {len(one.steps)} steps, "
        f"{len(pairs & others)} have the same parts as some step of the other."
    )


def steps_side_by_side(one: Plan, other: Plan) -> pd.DataFrame:
    def cells(step: Step | None) -> list[str]:
        return [describe_task(getattr(step, arm)) if step else "" for arm in ARMS]

    rows = [
        (number, *cells(ours), *cells(theirs), "yes" if ours == theirs else "no")
        for number, (ours, theirs) in enumerate(zip_longest(one.steps, other.steps), start=1)
    ]
    arms = [f"{side}: arm {arm}" for side in ("this run", "the other") for arm in ARMS]
    return pd.DataFrame(rows, columns=["step", *arms, "same"])


def _places(plan: Plan) -> dict[str, _Place]:
    return {
        task.part: _Place(index, arm, task.workpiece)
        for index, step in enumerate(plan.steps)
        for arm in ARMS
        if (task := getattr(step, arm))
    }


def _parts(step: Step) -> tuple[str | None, ...]:
    return tuple(task.part if task else None for task in (step.A, step.B))


def _fields(station: Station) -> dict[str, str]:
    """By dotted key. Of a long list there is only its length, and a digest of its content."""
    content = station.model_dump(mode="json")
    for name in ("parts", "feeders"):
        digest = hashlib.sha256(str(content[name]).encode()).hexdigest()[:6]
        content[name] = f"{len(content[name])} [{digest}]"
    return {str(k): str(v) for k, v in pd.json_normalize({"station": content}).iloc[0].items()}
