"""Which variant is best, and whether the data can tell."""

from matplotlib.figure import Figure

from duoplan.reports.analysis.summary import about_gaps, failures, gap_table, readable
from duoplan.reports.analysis.verdict import overall_verdict, station_verdicts
from duoplan.reports.charts import results
from duoplan.reports.formats.colours import gap_shade
from duoplan.reports.page.figures import figure_of
from duoplan.reports.page.sections.subject import Section, Sections, Subject, both_ways


def verdict(subject: Subject) -> Sections:
    comparison = subject.comparison
    if lines := overall_verdict(comparison) + station_verdicts(comparison):
        yield Section("Verdict", "\n".join(lines))
    if len(table := failures(comparison.runs)):
        text = (
            "A run that failed counts against its variant. One that was skipped or killed does not."
        )
        yield Section("Runs without a result", text, table, foldable=True)
    if running := (comparison.runs["outcome"] == "running").sum():
        yield Section("Unfinished runs", f"Not counted, as they had not ended: {running}.")


def summary(subject: Subject) -> Sections:
    table = subject.comparison.summary
    words, gaps = gap_table(table)
    if min(gaps.shape) > 1:
        shades = [["", *map(gap_shade, row)] for row in gaps.to_numpy()]
        yield Section(
            "Gaps", about_gaps(table), words.reset_index(allow_duplicates=True), shades=shades
        )
    text = (
        "A variant is a solver with its settings. Each row sums up the makespans (cycle times) of "
        "one variant's finished runs on one station; lower is better. The gap is how far the mean "
        "lies above the best makespan known. The proved gap is how far it lies above a bound that "
        "no plan of as many steps can beat. Hits are the share of runs that reached the best "
        "known. The least distance is between the two arms' links, in any of the runs' plans."
    )
    if len(subject.comparison.by_station) > len(subject.drawn):
        text += f" Figures of single stations show the first {len(subject.drawn)}."
    yield Section("Summary", text, readable(table), foldable=min(gaps.shape) > 1)


def significance(subject: Subject) -> Sections:
    if len(table := subject.comparison.tests(subject.comparison.standings)):
        yield Section("Significance", results.SIGNIFICANCE, table, foldable=True)


def ranks(subject: Subject) -> Sections:
    if overall := subject.comparison.overall:
        figures = {"critical-difference": figure_of(results.ranks(subject.comparison, overall))}
        text, table = results.about_ranks(overall), overall.standing.table()
        yield Section("Ranks across stations", text, table, figures, foldable=True)


def distributions(subject: Subject) -> Sections:
    def draw(key: str, station: str) -> dict[str, Figure]:
        return both_ways(
            f"distribution-{key}",
            lambda measure: figure_of(results.distribution(subject.comparison, station, measure)),
        )

    drawn = {name: f for pair in subject.drawn.items() for name, f in draw(*pair).items()}
    yield Section("Distributions", results.DISTRIBUTION, figures=drawn)
