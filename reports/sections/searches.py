"""How the searches went."""

import numpy as np
import pandas as pd

from duoplan.planners.search.protocol import MoveCounts
from duoplan.reports import curves, figures
from duoplan.reports.sections.subject import Section, Sections, Subject


def convergence(subject: Subject) -> Sections:
    drawn = {
        f"convergence-{key}": figures.convergence(traced, subject.colours)
        for key, runs in subject.drawn.items()
        if len(traced := subject.data.traced(runs))
    }
    text = (
        "How fast each variant improves. The line is the median, over its runs, of the best "
        "makespan so far, and the band holds the middle half of the runs. A run that stopped "
        "early keeps its last value."
    )
    yield Section("Convergence", text, figures=drawn)


def one_run(subject: Subject) -> Sections:
    drawn = {
        f"one-run-{key}": figures.single_runs(walks, subject.colours)
        for key, runs in subject.drawn.items()
        if "two_element.tried" in runs
        and len(walks := subject.data.traced(runs.dropna(subset="two_element.tried")))
    }
    if drawn:
        text = (
            "One run of each variant that searches by moves, as in the paper's Fig. 3: the "
            "makespan of the plan that the search stands on, and its temperature."
        )
        yield Section("One run", text, figures=drawn)


def time_to_target(subject: Subject) -> Sections:
    times = curves.times_to_target(subject.data.traced(subject.runs))
    if times.empty:
        return
    rows = [
        (*key, f"{np.isfinite(runs['reached']).mean():.0%}", curves.expected_running_time(runs))
        for key, runs in times.groupby(["station", "variant"])
    ]
    yield Section(
        "Time to target",
        f"How soon runs come within {curves.TARGET_GAP:.0%} of the station's best known makespan, "
        "the target. Expected running time is all the time spent before that, by runs that missed "
        "it too, divided by the runs that reached it. The figure pools all the stations.",
        pd.DataFrame(rows, columns=["station", "variant", "reached", "expected running time (s)"]),
        {"time-to-target": figures.time_to_target(times, subject.colours)},
        foldable=True,
    )


def moves(subject: Subject) -> Sections:
    kinds = [name.removesuffix(".tried") for name in subject.runs.filter(regex=r"\.tried$").columns]
    rows = []
    for key, runs in subject.runs.groupby(["station", "variant"]):
        for kind in kinds:
            tried, *counts = (runs[f"{kind}.{count}"].sum() for count in MoveCounts._fields)
            if tried:
                rows.append((*key, kind, int(tried), *(f"{n / tried:.2%}" for n in counts)))
    if rows:
        table = pd.DataFrame(rows, columns=["station", "variant", "move", *MoveCounts._fields])
        text = (
            "How often each kind of move was tried, and the shares of those tries that were "
            "accepted and that shortened the plan, summed over a variant's runs."
        )
        yield Section("Moves", text, table, foldable=True)
