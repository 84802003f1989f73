"""What each tab shows."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from dash import html

from duoplan.reports.analysis import curves, summary
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.verdict import overall_verdict, station_verdicts
from duoplan.reports.charts import effects, results, searches, studies
from duoplan.reports.charts.model import Measure
from duoplan.reports.dashboard import blocks
from duoplan.reports.dashboard.blocks import Block, graph, grid, prose
from duoplan.reports.dashboard.plots import heat_plot, plot_of
from duoplan.reports.dashboard.selection import STATIONS_A_PAGE
from duoplan.reports.dashboard.view import View
from duoplan.reports.data import Progress

Blocks = Iterator[Block]
_MOST_LOSSES = 20
_FEW_STATIONS = 3  # Their verdicts stand above the table of gaps; more would push it out of sight.


def page(view: View, comparison: Comparison) -> list[Block]:
    if view.tab != "tuning" and not len(comparison.runs):
        return [prose("empty", [_why_empty(comparison)])]
    if view.tab not in ("overview", "tuning") and not comparison.by_station:
        return [prose("empty", ["None of these runs has a result yet."])]
    shown = list(TABS[view.tab].blocks(view, comparison))
    losses = [str(loss) for loss in list(comparison.data.losses)[:_MOST_LOSSES]]
    return [*shown, prose("losses", losses, title="Missing or damaged files" * bool(losses))]


def progress_lines(commands: list[Progress]) -> list[Any]:
    lines = []
    for command, ended, planned, running, alive in commands:
        count = f"{ended:,} of {planned:,} runs" if planned else f"{ended:,} runs"
        state = (
            f"Running: {count} done, {running} going on."
            if alive
            else f"The latest command made {count}, and is not running."
        )
        bar = [html.Progress(value=str(ended), max=str(planned))] if planned and alive else []
        lines.append(html.P([*bar, state, " ", html.Code(command, title=command)]))
    return lines


def _why_empty(comparison: Comparison) -> str:
    if len(comparison.data.runs):
        return "No run matches these filters."
    if comparison.data.studies:
        return "This experiment holds tuning studies and no runs. See the tab Tuning."
    return "There are no runs here yet. They will appear as they start."


def _overview(_: View, comparison: Comparison) -> Blocks:
    each = station_verdicts(comparison)
    above, below = (each, []) if len(each) <= _FEW_STATIONS else ([], each)
    lines = overall_verdict(comparison) + above
    yield prose("verdict", lines, title="Verdict" * bool(lines))
    if len(failed := summary.failures(comparison.runs)):
        yield prose("about-failures", [], title="Runs without a result")
        yield grid("failures", failed)
    if len(table := comparison.summary):
        yield prose("about-gaps", [summary.about_gaps(table)], title="Gaps", quiet=True)
        yield blocks.gaps(table)
        yield prose("about-summary", [], title="Summary")
        # Percentages are given as numbers, so that they sort as such.
        shares = {f"{name} (%)": source for name, source in summary.PERCENTAGES.items()}
        shown = summary.readable(table).rename(
            columns=dict(zip(summary.PERCENTAGES, shares, strict=True))
        )
        shown = shown.assign(**{name: 100 * table[key] + 1e-9 for name, (key, _) in shares.items()})
        decimals = {name: digits for name, (_, digits) in shares.items()}
        yield grid("summary", shown, decimals | {"search (s)": 3, "least distance (m)": 3})
    yield prose("each-verdict", below, title="Verdict on each station" * bool(below))


def _convergence(view: View, comparison: Comparison) -> Blocks:
    yield prose("about", [searches.CONVERGENCE], quiet=True)
    column = curves.MOVES if view.against == "moves" else curves.SECONDS
    for index, station in enumerate(_stations(view, comparison)):
        traced = comparison.data.traced(comparison.by_station[station])
        if traced["makespan"].notna().any():
            chart = searches.convergence(traced, comparison.looks, column, _measure(view))
            yield graph(f"convergence-{index}", plot_of(chart))


def _runs(view: View, comparison: Comparison) -> Blocks:
    yield prose(
        "about", [f"{results.DISTRIBUTION} Click a point or a row to open its run."], quiet=True
    )
    for index, station in enumerate(_stations(view, comparison)):
        yield graph(
            f"runs-{index}", plot_of(results.distribution(comparison, station, _measure(view)))
        )
    runs = comparison.runs.sort_values(["station", "variant", "seed"])
    numbers = {
        "makespan (s)": runs["makespan"],
        "gap (%)": 100 * runs["gap"],
        "search (s)": runs["search_seconds"],
        "least distance (m)": runs["least_distance"],
    }
    table = runs[["run_id", "station", "variant", "seed", "outcome"]].assign(**numbers)
    yield grid(
        "runs", table, {"makespan (s)": 6, "gap (%)": 3, "search (s)": 3, "least distance (m)": 3}
    )


def _target(view: View, comparison: Comparison) -> Blocks:
    gap = float(view.target) / 100
    yield prose("about", [searches.about_targets(gap)], quiet=True)
    times = comparison.times_to_target(gap)
    if times["makespan"].notna().any():
        for index, chart in enumerate(searches.target_charts(times, comparison.looks)):
            yield graph(f"target-{index}", plot_of(chart))
        table = curves.target_table(times)
        yield grid("target", table.replace(float("inf"), float("nan")))


def _ranks(view: View, comparison: Comparison) -> Blocks:
    if overall := comparison.overall:
        yield prose("verdict", overall_verdict(comparison), title="Across stations")
        yield prose("about", [results.about_ranks(overall)], quiet=True)
        yield graph("ranks", plot_of(results.ranks(comparison, overall)))
        yield grid("overall", overall.standing.table())
    else:
        yield prose("empty", ["Ranks need two stations on which the same two variants ran."])
    if len(tests := comparison.tests(_stations(view, comparison))):
        yield prose("about-tests", [results.SIGNIFICANCE], title="On each station", quiet=True)
        yield grid("tests", tests)


def _settings(view: View, comparison: Comparison) -> Blocks:
    if not view.setting:
        hint = "No setting was swept among these runs. Try one, as in schedule.start=0.1,0.3,1."
        yield prose("empty", [hint])
        return
    yield prose("about", [effects.ABOUT], quiet=True)
    finished, measure = comparison.finished, _measure(view)
    yield graph("effect", plot_of(effects.effect(finished, view.setting, measure)))
    if view.second and (heat := effects.heat_map(finished, [view.setting, view.second], measure)):
        yield graph("heat", heat_plot(heat))
    elif view.second:
        yield prose("no-heat", [f"No runs differ in both {view.setting} and {view.second}."])


def _tuning(view: View, comparison: Comparison) -> Blocks:
    study = next((own for own in comparison.data.studies if own.name == view.page), None)
    if study is None:
        yield prose("empty", ["No study belongs to these experiments. `duoplan tune` makes one."])
        return
    yield prose("verdict", [study.verdict], title=f"Study {study.name}")
    yield grid("winner", studies.winning_settings(study))
    yield prose("about-history", [], title="History")
    yield graph("history", plot_of(studies.history(study)))
    too_soon = ["They are found when a study ends, if five of its trials differ."]
    yield prose("about-importances", too_soon * (not study.importances), title="Importances")
    if study.importances:
        yield graph("importances", plot_of(studies.importances(study)))


def _stations(view: View, comparison: Comparison) -> list[str]:
    return list(comparison.by_station)[(int(view.page) - 1) * STATIONS_A_PAGE :][:STATIONS_A_PAGE]


def _measure(view: View) -> Measure:
    return "gap" if view.measure == "gap" else "makespan"


class Tab(NamedTuple):
    blocks: Callable[[View, Comparison], Blocks]
    controls: tuple[str, ...] = ()
    """Those that it obeys, beside the filters."""


TABS = {
    "overview": Tab(_overview),
    "convergence": Tab(_convergence, ("measure", "against", "page")),
    "runs": Tab(_runs, ("measure", "page")),
    "target": Tab(_target, ("target",)),
    "ranks": Tab(_ranks, ("page",)),
    "settings": Tab(_settings, ("measure", "setting", "second")),
    "tuning": Tab(_tuning, ("page",)),
}
