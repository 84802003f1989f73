"""The report's sections, in order. One that has no data is left out."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import pandas as pd
from matplotlib.figure import Figure

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.evaluator import evaluate
from duoplan.planners.solvers.random_search import arbitrary_plan
from duoplan.reports import curves, figures, paper, plan_figures, statistics
from duoplan.reports.data import ReportData
from duoplan.reports.style import variant_colours
from duoplan.reports.summary import label_runs, readable, summarise
from duoplan.reports.tuning import study_figures
from duoplan.reports.verdict import verdicts

_MOST_DRAWN_STATIONS = 12  # Keeps the page quick to make and small enough to send.


@dataclass
class Section:
    title: str
    text: str
    table: pd.DataFrame | None = None
    figures: dict[str, Figure] = field(default_factory=dict)
    """By file name."""
    folded: bool = False


class Sections:
    def __init__(self, data: ReportData) -> None:
        self._data = data
        self._runs = label_runs(data.runs)
        self.summary = summarise(self._runs)
        self._colours = variant_colours(self._runs["variant"])
        groups = list(self._runs.groupby("station"))
        self._drawn = {
            f"{index}-{_slug(name)}": runs
            for index, (name, runs) in enumerate(groups[:_MOST_DRAWN_STATIONS], start=1)
        }

    def __iter__(self) -> Iterator[Section]:
        if len(self._runs):
            self._stations = {
                name: self._data.station(runs["run_id"].iloc[0])
                for name, runs in self._runs.groupby("station")
            }
            for part in (
                self._headline,
                self._significance,
                self._searches,
                self._moves,
                self._numbers,
                self._plans,
                self._paper,
            ):
                yield from part()
        for index, study in enumerate(self._data.studies, start=1):
            drawn = {
                f"study-{index}-{name}": figure for name, figure in study_figures(study).items()
            }
            yield Section(f"Tuning study {study.name}", study.verdict, figures=drawn)
        yield from self._provenance()

    def _each_station(self, name: str, draw: Callable[[pd.DataFrame], Figure]) -> dict[str, Figure]:
        return {f"{name}-{key}": draw(runs) for key, runs in self._drawn.items()}

    def _headline(self) -> Iterator[Section]:
        yield Section("Verdict", "\n".join(verdicts(self._runs, self.summary)))
        text = (
            "Makespans as the plain evaluator timed them; lower is better. The gap is the "
            "mean's, to the optimum or best known; the proved gap is to the lower bound. Hits "
            "are the runs that reached the best known."
        )
        if len(self._stations) > len(self._drawn):
            text += f" Figures of single stations show the first {len(self._drawn)}."
        yield Section("Summary", text, readable(self.summary))

    def _significance(self) -> Iterator[Section]:
        tests = pd.concat(
            statistics.pairwise(runs).assign(station=name)
            for name, runs in self._runs.groupby("station")
        )
        if len(tests):
            tests["p"] = tests["p"].map(
                lambda p: statistics.NOT_ENOUGH if pd.isna(p) else f"{p:.2g}"
            )
            tests["wins"] = tests["wins"].map("{:.0%}".format)
            text = (
                "Mann–Whitney tests, with Holm's correction within each station; p below 0.05 "
                "tells a pair apart. Wins is how often a run of the better variant beats one of "
                "the worse."
            )
            yield Section(
                "Significance",
                text,
                tests[["station", "better", "worse", "wins", "p"]],
                folded=len(tests) > 20,
            )
        if ranking := statistics.friedman(statistics.mean_table(self.summary)):
            figure = figures.critical_difference(
                ranking.mean_ranks, ranking.critical_difference, self._colours
            )
            text = (
                f"Friedman's test gives p = {ranking.p:.2g}. Mean ranks differ if they are more "
                f"than {ranking.critical_difference:.2f} apart, Nemenyi's critical difference."
            )
            yield Section("Ranks across stations", text, figures={"critical-difference": figure})

    def _searches(self) -> Iterator[Section]:
        trace, colours = self._data.trace, self._colours
        drawn = self._each_station("distribution", lambda runs: figures.distribution(runs, colours))
        yield Section(
            "Distributions", "Every run is a point, and the bar is the median.", figures=drawn
        )
        drawn = self._each_station(
            "convergence", lambda runs: figures.convergence(runs, trace, colours)
        )
        text = (
            "The median of the best makespan so far, with the middle half of the runs as a band. "
            "A run that stopped early keeps its last value."
        )
        yield Section("Convergence", text, figures=drawn)
        drawn = {
            f"one-run-{key}": figures.single_runs(walks, trace, colours)
            for key, runs in self._drawn.items()
            if "two_element.tried" in runs and len(walks := runs.dropna(subset="two_element.tried"))
        }
        if drawn:
            text = "The first seed of each variant that walks, as in the paper's Fig. 3."
            yield Section("One run", text, figures=drawn)
        times = curves.times_to_target(self._runs, trace)
        rows = [
            (
                *key,
                f"{(runs['reached'] < float('inf')).mean():.0%}",
                curves.expected_running_time(runs),
            )
            for key, runs in times.groupby(["station", "variant"])
        ]
        yield Section(
            "Time to target",
            f"The target is within {curves.TARGET_GAP:.0%} of the station's best known makespan. "
            "Expected running time counts the runs that missed it too. The curves pool the "
            "stations.",
            pd.DataFrame(
                rows, columns=["station", "variant", "reached", "expected running time (s)"]
            ),
            {"time-to-target": figures.time_to_target(times, colours)},
            folded=len(rows) > 20,
        )

    def _moves(self) -> Iterator[Section]:
        kinds = [
            column.removesuffix(".tried")
            for column in self._runs
            if str(column).endswith(".tried") and isinstance(column, str)
        ]
        rows = [
            (
                *key,
                kind,
                int(tried),
                *(
                    f"{runs[f'{kind}.{count}'].sum() / tried:.2%}"
                    for count in ("accepted", "improving")
                ),
            )
            for key, runs in self._runs.groupby(["station", "variant"])
            for kind in kinds
            if (tried := runs[f"{kind}.tried"].sum())
        ]
        if rows:
            table = pd.DataFrame(
                rows, columns=["station", "variant", "move", "tried", "accepted", "improving"]
            )
            yield Section("Moves", "Over all of a variant's runs.", table, folded=len(rows) > 20)

    def _numbers(self) -> Iterator[Section]:
        runs = self._runs.assign(
            parts=[len(self._stations[name].parts) for name in self._runs["station"]],
            gap=100 * (self._runs["makespan"] / self._runs["reference"] - 1),
            series=self._runs["variant"],
        )
        if runs["parts"].nunique() > 1:
            measures = {"gap": "gap to the best known (%)", "search_seconds": "search time (s)"}
            figure = figures.against_number(runs, "parts", measures, self._colours)
            yield Section(
                "Scaling", "Means over the stations of each size.", figures={"scaling": figure}
            )
        drawn = {}
        for key in sorted({key for settings in runs["settings"] for key in settings}):
            # A series is the runs that differ in this number alone.
            others = (runs["station"] + ", " + runs["variant"]).str.replace(
                rf" {re.escape(key.removeprefix('station.'))}=[^ ,]+", "", regex=True
            )
            swept = runs.assign(
                **{key: pd.to_numeric(runs[key], errors="coerce"), "series": others}
            )
            swept = swept[swept.groupby("series")[key].transform("nunique") > 1]
            if len(swept) and "." in key:
                colours = variant_colours(swept["series"])
                drawn[f"effect-{_slug(key)}"] = figures.against_number(
                    swept, key, {"makespan": "mean makespan (s)"}, colours
                )
        if drawn:
            yield Section(
                "Swept numbers", "Each line holds the other settings fixed.", figures=drawn
            )

    def _plans(self) -> Iterator[Section]:
        drawn = {}
        for key, runs in self._drawn.items():
            run = runs.sort_values("makespan").iloc[0]
            station = self._stations[run["station"]]
            best = evaluate(station, self._data.plan(run["run_id"]))
            plans = {"The best plan": best}
            with suppress(NoFeasiblePlanError):
                plans["An arbitrary plan"] = evaluate(station, arbitrary_plan(station))
            drawn[f"cell-{key}"] = plan_figures.cell_and_gantt(run["station"], station, best)
            drawn[f"steps-{key}"] = plan_figures.step_times(plans)
        text = (
            "Each cell, its best plan, and each arm's time and waiting, as in the paper's Fig. 5."
        )
        yield Section("Stations and plans", text, figures=drawn)

    def _paper(self) -> Iterator[Section]:
        if groups := paper.paper_runs(self._runs):
            text = (
                "The paper gives no geometry or inertia. The torques and grip times of our "
                "station were fitted so that its optimum is 3.94 s and an arbitrary plan takes "
                "about 5.2 s, so matching those two is calibration. The orderings are measured."
            )
            yield Section("Beside the paper", text, paper.comparison(groups, self._data))

    def _provenance(self) -> Iterator[Section]:
        runs = self._data.runs
        if len(unfinished := runs[runs["makespan"].isna()]):
            table = unfinished[["station", "solver", "seed", "outcome", "reason"]]
            yield Section("Runs without a result", "These are in no table or figure above.", table)
        if len(runs):
            table = runs[["command", "packages", "cpu"]].drop_duplicates()
            yield Section("How the runs were made", "Each command repeats its runs.", table)


def _slug(name: object) -> str:
    return re.sub(r"[^\w.]+", "-", str(name)).strip("-")[:40]
