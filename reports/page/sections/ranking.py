"""Which variant is best, and whether the data can tell."""

from matplotlib.figure import Figure

from duoplan.reports.analysis import gaps, summary, versions
from duoplan.reports.analysis.best_known import about_best_known, best_known_table
from duoplan.reports.analysis.notes import opening_notes
from duoplan.reports.analysis.overall_verdict import overall_verdict
from duoplan.reports.analysis.station_verdicts import station_verdicts
from duoplan.reports.charts import results
from duoplan.reports.page.figures import figure_of
from duoplan.reports.page.sections.subject import Section, Sections, Subject, both_ways


def verdict(subject: Subject) -> Sections:
    comparison = subject.comparison
    notes = opening_notes(comparison)
    if lines := overall_verdict(comparison) + station_verdicts(comparison):
        yield Section("Verdict", "\n".join(lines), notes=notes)
    if len(table := summary.failures(comparison.runs)):
        text = (
            "A run that failed counts against its variant. One that was skipped or killed does not."
        )
        yield Section("Runs without a result", text, table, foldable=True)
    if running := (comparison.runs["outcome"] == "running").sum():
        yield Section("Unfinished runs", f"Not counted, as they had not ended: {running}.")


def edits(subject: Subject) -> Sections:
    comparison = subject.comparison
    if changes := versions.changes(comparison):
        lines = [versions.change_verdict(change, comparison) for change in changes]
        table = versions.change_table(changes, comparison)
        yield Section(
            "Since the last edit", "\n".join([*lines, versions.ABOUT]), table, foldable=True
        )
    if len(table := versions.version_table(comparison)):
        text = f"{versions.ABOUT_LATEST} To compare others, give --only version=all, or numbers."
        yield Section("Versions", text, table, foldable=True)


def sums(subject: Subject) -> Sections:
    comparison = subject.comparison
    table = gaps.station_gaps(comparison)
    if has_gaps := min(len(table.rows), len(table.variants)) > 1:
        yield Section("Gaps", gaps.about_gaps(comparison), gaps=table)
    text = summary.ABOUT
    if len(comparison.by_station) > len(subject.drawn):
        text += f" Figures of single stations show the first {len(subject.drawn)}."
    yield Section("Summary", text, summary.readable(comparison.summary), foldable=has_gaps)
    known = best_known_table(comparison.runs)
    yield Section("Best known", about_best_known(comparison.runs), known, foldable=True)


def significance(subject: Subject) -> Sections:
    if len(table := subject.comparison.tests(subject.comparison.standings)):
        yield Section("Significance", results.SIGNIFICANCE, table, foldable=True)


def ranks(subject: Subject) -> Sections:
    comparison = subject.comparison
    if overall := comparison.overall:
        figures = {"critical-difference": figure_of(results.ranks(comparison, overall))}
        text, table = results.about_ranks(comparison, overall), overall.on_these.table()
        yield Section("Ranks across stations", text, table, figures, foldable=True)
        if not overall.on_similar.closest_duel().too_few:
            table = overall.on_similar.table()
            yield Section("Stations like these", results.BEYOND, table, foldable=True)


def distributions(subject: Subject) -> Sections:
    def draw(key: str, station: str) -> dict[str, Figure]:
        return both_ways(
            f"distribution-{key}",
            lambda measure: figure_of(results.distribution(subject.comparison, station, measure)),
        )

    drawn = {name: f for pair in subject.drawn.items() for name, f in draw(*pair).items()}
    yield Section("Distributions", results.DISTRIBUTION, figures=drawn)
