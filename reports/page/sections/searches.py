"""How the searches went."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from duoplan.planners.search.protocol import MoveCounts
from duoplan.reports.analysis import curves
from duoplan.reports.charts import searches
from duoplan.reports.charts.model import Measure
from duoplan.reports.page.figures import figure_of
from duoplan.reports.page.sections.subject import Section, Sections, Subject, both_ways


def convergence(subject: Subject) -> Sections:
    def draw(traced: pd.DataFrame, measure: Measure) -> Figure:
        looks, columns = subject.comparison.looks, (curves.MOVES, curves.SECONDS)
        return figure_of(*(searches.convergence(traced, looks, c, measure) for c in columns))

    drawn: dict[str, Figure] = {}
    for key, station in subject.drawn.items():
        traced = subject.data.traced(subject.comparison.by_station[station])
        if traced["makespan"].notna().any():
            drawn |= both_ways(f"convergence-{key}", partial(draw, traced))
    yield Section("Convergence", searches.CONVERGENCE, figures=drawn, notes=[searches.EARLY_CURVES])


def one_run(subject: Subject) -> Sections:
    def draw(traced: pd.DataFrame, measure: Measure) -> Figure:
        return figure_of(*searches.single_runs(traced, subject.comparison.looks, measure))

    drawn: dict[str, Figure] = {}
    for key, station in subject.drawn.items():
        runs = subject.comparison.by_station[station]
        if "two_element.tried" in runs and len(
            walks := subject.data.traced(runs.dropna(subset="two_element.tried"))
        ):
            drawn |= both_ways(f"one-run-{key}", partial(draw, walks))
    if drawn:
        text = (
            "One run of each variant that searches by moves, as in the paper's Fig. 3: the "
            "makespan of the plan that the search stands on, and its temperature."
        )
        yield Section("One run", text, figures=drawn)


def time_to_target(subject: Subject) -> Sections:
    times = subject.comparison.times_to_target(curves.TARGET_GAP)
    if times["makespan"].notna().any():
        charts = searches.target_charts(times, subject.comparison.looks)
        drawn = {
            "time-to-target" + f"-{index}" * (index > 1): figure_of(chart)
            for index, chart in enumerate(charts, start=1)
        }
        text = searches.about_targets(curves.TARGET_GAP)
        yield Section("Time to target", text, curves.target_table(times), drawn, foldable=True)


def moves(subject: Subject) -> Sections:
    finished = subject.comparison.finished
    kinds = [name.removesuffix(".tried") for name in finished.filter(regex=r"\.tried$").columns]
    rows = []
    for key, runs in finished.groupby(["station", "variant"]):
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
