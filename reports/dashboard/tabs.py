"""What each tab shows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from duoplan.reports.analysis import budgets, curves, gaps, groups, summary, versions
from duoplan.reports.analysis.best_known import best_known_table
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.notes import opening_notes
from duoplan.reports.analysis.overall_verdict import overall_verdict
from duoplan.reports.analysis.station_verdicts import station_verdicts
from duoplan.reports.charts import effects, results, scales, searches, studies
from duoplan.reports.charts.model import Chart, Measure
from duoplan.reports.dashboard.blocks import Block, gap_table, grid, plotted, prose
from duoplan.reports.dashboard.plots import heat_plot, plot_of
from duoplan.reports.dashboard.selection import STATIONS_A_PAGE
from duoplan.reports.dashboard.view import View
from duoplan.reports.formats.tables import naturally_sorted

Blocks = Iterator[Block]
_MOST_LOSSES = 20
_FEW_STATIONS = 3  # Their verdicts stand above the table of gaps; more would push it out of sight.


@dataclass(frozen=True)
class Screen:
    """What a tab is drawn from, and for."""

    view: View
    comparison: Comparison
    is_narrow: bool

    @property
    def measure(self) -> Measure:
        return "gap" if self.view.measure == "gap" else "makespan"

    @property
    def stations(self) -> list[str]:
        """Those of this page."""
        first = (int(self.view.page) - 1) * STATIONS_A_PAGE
        return list(self.comparison.by_station)[first : first + STATIONS_A_PAGE]

    def graph(self, name: str, chart: Chart | None) -> Block:
        return plotted(name, plot_of(chart, self.is_narrow) if chart else None)

    def graphs(self, name: str, draw: Callable[[str], Chart | None]) -> Blocks:
        """One for each station of this page. Empty places stay, so a new one disturbs nothing."""
        charts = dict(enumerate(map(draw, self.stations)))
        return (self.graph(f"{name}-{at}", charts.get(at)) for at in range(STATIONS_A_PAGE))


def blocks_of(screen: Screen) -> list[Block]:
    tab, comparison = screen.view.tab, screen.comparison
    if tab != "tuning" and not len(comparison.runs):
        return [prose("empty", [_why_empty(comparison)])]
    if tab not in ("overview", "versions", "tuning") and not comparison.by_station:
        return [prose("empty", ["None of these runs has a result yet."])]
    shown = list(TABS[tab].blocks(screen))
    losses = [str(loss) for loss in list(comparison.data.losses)[:_MOST_LOSSES]]
    return [*shown, prose("losses", losses, title="Missing or damaged files" * bool(losses))]


def _why_empty(comparison: Comparison) -> str:
    if len(comparison.data.runs):
        return f"{comparison.why_empty.capitalize()}."
    if comparison.data.studies:
        return "This experiment holds tuning studies and no runs. See the tab Tuning."
    return "There are no runs here yet. They will appear as they start."


def _overview(screen: Screen) -> Blocks:
    comparison = screen.comparison
    yield prose("notes", opening_notes(comparison), style="note")
    each = station_verdicts(comparison)
    above, below = (each, []) if len(each) <= _FEW_STATIONS else ([], each)
    lines = overall_verdict(comparison) + above
    yield prose("verdict", lines, title="Verdict" * bool(lines))
    if len(failed := summary.failures(comparison.runs)):
        yield prose("about-failures", [], title="Runs without a result")
        yield grid("failures", failed)
    if len(table := comparison.summary):
        yield prose("about-gaps", [gaps.about_gaps(comparison)], title="Gaps", style="quiet")
        yield gap_table("gaps", gaps.station_gaps(comparison))
        yield prose("about-summary", [summary.ABOUT], title="Summary", style="quiet")
        yield grid("summary", summary.readable(table), {"search (s)": 3, "least distance (m)": 3})
        yield prose("about-best-known", [], title="Best known")
        yield grid("best-known", best_known_table(comparison.runs))
    yield prose("each-verdict", below, title="Verdict on each station" * bool(below))


def _versions(screen: Screen) -> Blocks:
    comparison = screen.comparison
    if not len(table := versions.version_table(comparison)):
        hint = (
            "No solver here has run in two versions. Edit one and sweep again or, if that was "
            "in another experiment, choose both."
        )
        yield prose("empty", [hint])
        return
    if changes := versions.changes(comparison):
        lines = [versions.change_verdict(change, comparison) for change in changes]
        yield prose("verdict", lines, title="Since the last edit")
        yield prose("about", [versions.ABOUT], style="quiet")
        yield grid("changes", versions.change_table(changes, comparison))
    about = f"{versions.ABOUT_LATEST} The filter Versions brings others into every tab."
    yield prose("about-versions", [about], title="Versions", style="quiet")
    yield grid("versions", table)


def _convergence(screen: Screen) -> Blocks:
    comparison = screen.comparison
    column = curves.MOVES if screen.view.against == "moves" else curves.SECONDS

    def draw(station: str) -> Chart | None:
        traced = comparison.data.traced(comparison.by_station[station])
        if traced["makespan"].isna().all():
            return None
        return searches.convergence(traced, comparison.looks, column, screen.measure)

    yield prose("about", [searches.CONVERGENCE], style="quiet")
    yield prose("notes", [f"{searches.EARLY_CURVES} The tab Budgets then shows it."], style="note")
    yield from screen.graphs("convergence", draw)


def _budgets(screen: Screen) -> Blocks:
    if not (swept := budgets.swept_budgets(screen.comparison)):
        yield prose("empty", [f"No budget was swept among these runs. {searches.EARLY_CURVES}"])
        return
    yield prose("about", [budgets.ABOUT], style="quiet")
    for key, runs in swept.items():
        yield from _one_kind_of_budget(screen, key, runs)


def _one_kind_of_budget(screen: Screen, key: str, runs: pd.DataFrame) -> Blocks:
    looks, kind = screen.comparison.looks, key.removeprefix("budget.")

    def draw(station: str) -> Chart | None:
        on_station = runs[runs["station"] == station]
        return (
            scales.against_budget(on_station, key, looks, screen.measure)
            if len(on_station)
            else None
        )

    pool = scales.pooled_budgets(runs)
    pooled = None if pool is None else scales.against_budget(pool, key, looks, "gap")
    yield screen.graph(f"pooled-{kind}", pooled)
    yield from screen.graphs(kind, draw)
    yield prose(f"about-{kind}", [], title=f"The leader at each budget of {kind}")
    yield grid(f"leaders-{kind}", budgets.leaders_by_budget(screen.comparison, key, runs))


def _runs(screen: Screen) -> Blocks:
    comparison = screen.comparison
    hint = "Click a point or a row to open its run, and to compare it with another."
    yield prose("about", [f"{results.DISTRIBUTION} {hint}"], style="quiet")
    yield from screen.graphs(
        "runs", lambda station: results.distribution(comparison, station, screen.measure)
    )
    runs = naturally_sorted(comparison.runs, ["station", "variant", "seed"])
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


def _target(screen: Screen) -> Blocks:
    comparison, gap = screen.comparison, float(screen.view.target) / 100
    yield prose("about", [searches.about_targets(gap)], style="quiet")
    times = comparison.times_to_target(gap)
    if times["makespan"].notna().any():
        for index, chart in enumerate(searches.target_charts(times, comparison.looks)):
            yield screen.graph(f"target-{index}", chart)
        yield grid("target", curves.target_table(times).replace(float("inf"), float("nan")))


def _ranks(screen: Screen) -> Blocks:
    comparison = screen.comparison
    if overall := comparison.overall:
        yield prose("verdict", overall_verdict(comparison), title="Across stations")
        yield prose("about", [results.about_ranks(comparison, overall)], style="quiet")
        yield screen.graph("ranks", results.ranks(comparison, overall))
        yield grid("overall", overall.on_these.table())
        if not overall.on_similar.closest_duel().too_few:
            yield prose(
                "about-beyond", [results.BEYOND], title="Stations like these", style="quiet"
            )
            yield grid("beyond", overall.on_similar.table())
    else:
        yield prose("empty", ["Ranks need two stations on which the same two variants ran."])
    if len(tests := comparison.tests(screen.stations)):
        yield prose("about-tests", [results.SIGNIFICANCE], title="On each station", style="quiet")
        yield grid("tests", tests)


def _groups(screen: Screen) -> Blocks:
    comparison = screen.comparison
    if found := groups.compare_groups(comparison):
        hint = "To see one group in every tab, choose its size or family under Settings above."
        yield prose("about", [f"{groups.ABOUT} {hint}"], style="quiet")
        yield gap_table("group-gaps", found.gaps)
        yield grid("groups", found.leaders)
    else:
        yield prose("empty", ["Groups need two variants, on stations of two sizes or families."])
    if charts := scales.against_size(comparison.finished, comparison.looks):
        yield prose("about-scaling", [scales.BY_SIZE], title="Scaling", style="quiet")
        yield from (screen.graph(f"scaling-{at}", chart) for at, chart in enumerate(charts))


def _settings(screen: Screen) -> Blocks:
    view, finished = screen.view, screen.comparison.finished
    if not view.setting:
        hint = "No setting was swept among these runs. Try one, as in schedule.start=0.1,0.3,1."
        yield prose("empty", [hint])
        return
    yield prose("about", [effects.ABOUT], style="quiet")
    chart = effects.effect(screen.comparison.counted, view.setting, screen.measure)
    yield screen.graph("effect", chart)
    keys = [view.setting, view.second]
    if view.second and (heat := effects.heat_map(finished, keys, screen.measure)):
        yield plotted("heat", heat_plot(heat, screen.is_narrow))
    elif view.second:
        yield prose("no-heat", [f"No runs differ in both {view.setting} and {view.second}."])


def _tuning(screen: Screen) -> Blocks:
    named = (study for study in screen.comparison.data.studies if study.name == screen.view.page)
    if (study := next(named, None)) is None:
        yield prose("empty", ["No study belongs to these experiments. `duoplan tune` makes one."])
        return
    yield prose("verdict", [study.verdict], title=f"Study {study.name}")
    yield grid("winner", studies.winning_settings(study))
    yield prose("about-history", [], title="History")
    yield screen.graph("history", studies.history(study))
    too_soon = ["They are found when a study ends, if five of its trials differ."]
    yield prose("about-importances", too_soon * (not study.importances), title="Importances")
    if study.importances:
        yield screen.graph("importances", studies.importances(study))


class Tab(NamedTuple):
    blocks: Callable[[Screen], Blocks]
    controls: tuple[str, ...] = ()
    """Those that it obeys, beside the filters."""


TABS = {
    "overview": Tab(_overview),
    "versions": Tab(_versions),
    "convergence": Tab(_convergence, ("measure", "against", "page")),
    "budgets": Tab(_budgets, ("measure", "page")),
    "runs": Tab(_runs, ("measure", "page")),
    "target": Tab(_target, ("target",)),
    "ranks": Tab(_ranks, ("page",)),
    "groups": Tab(_groups),
    "settings": Tab(_settings, ("measure", "setting", "second")),
    "tuning": Tab(_tuning, ("page",)),
}
