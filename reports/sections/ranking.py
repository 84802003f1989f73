"""Which variant is best, and whether the data can tell."""

import pandas as pd

from duoplan.reports import figures, statistics
from duoplan.reports.sections.subject import Section, Sections, Subject
from duoplan.reports.summary import readable
from duoplan.reports.verdict import verdicts


def headline(subject: Subject) -> Sections:
    yield Section("Verdict", "\n".join(verdicts(subject.runs, subject.summary)))
    text = (
        "A variant is a solver with its settings. Each row sums up the makespans (cycle times) of "
        "one variant's runs on one station; lower is better. The gap is how far the mean lies "
        "above the best makespan known. The proved gap is how far it lies above a bound that no "
        "plan of as many steps can beat. Hits are the share of runs that reached the best known. "
        "The least distance is between the two arms' links, in any of the runs' plans; where the "
        "links cross it is 0, and the station needs radii before such a plan is used."
    )
    if len(subject.stations) > len(subject.drawn):
        text += f" Figures of single stations show the first {len(subject.drawn)}."
    yield Section("Summary", text, readable(subject.summary))


def significance(subject: Subject) -> Sections:
    by_station = subject.runs.groupby("station")
    tests = pd.concat(statistics.pairwise(runs).assign(station=name) for name, runs in by_station)
    if len(tests):
        tests["p"] = tests["p"].map(lambda p: statistics.NOT_ENOUGH if pd.isna(p) else f"{p:.2g}")
        tests["wins"] = tests["wins"].map("{:.0%}".format)
        text = (
            "Each row compares two variants. Wins is how often a run of the better one beats a run "
            "of the worse. A p below 0.05 means that the difference is unlikely to be chance "
            "(Mann–Whitney tests, with Holm's correction for the number of pairs on a station)."
        )
        table = tests[["station", "better", "worse", "wins", "p"]]
        yield Section("Significance", text, table, foldable=True)


def ranks(subject: Subject) -> Sections:
    if ranking := statistics.friedman(statistics.mean_table(subject.summary)):
        difference = ranking.critical_difference
        figure = figures.critical_difference(ranking.mean_ranks, difference, subject.colours)
        text = (
            "The variants are ranked on each station, 1 being the best, and the ranks averaged. "
            f"Two variants differ if their mean ranks are more than {difference:.2f} apart "
            f"(Nemenyi's critical difference). Friedman's test that all are alike gives "
            f"p = {ranking.p:.2g}."
        )
        yield Section("Ranks across stations", text, figures={"critical-difference": figure})


def distributions(subject: Subject) -> Sections:
    drawn = subject.draw_each(
        "distribution", lambda runs: figures.distribution(runs, subject.colours)
    )
    yield Section(
        "Distributions", "Each point is one run's makespan. The bar is the median.", figures=drawn
    )
