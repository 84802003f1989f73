"""Which variant is best, and whether the data can tell."""

import pandas as pd

from duoplan.reports import figures, statistics
from duoplan.reports.sections.subject import Section, Sections, Subject
from duoplan.reports.summary import readable
from duoplan.reports.verdict import verdicts


def headline(subject: Subject) -> Sections:
    yield Section("Verdict", "\n".join(verdicts(subject.runs, subject.summary)))
    text = (
        "Makespans as the plain evaluator timed them; lower is better. The gap is the mean's, to "
        "the optimum or best known; the proved gap is to the lower bound. Hits are the runs that "
        "reached the best known."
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
            "Mann–Whitney tests, with Holm's correction within each station; p below 0.05 tells a "
            "pair apart. Wins is how often a run of the better variant beats one of the worse."
        )
        table = tests[["station", "better", "worse", "wins", "p"]]
        yield Section("Significance", text, table, foldable=True)


def ranks(subject: Subject) -> Sections:
    if ranking := statistics.friedman(statistics.mean_table(subject.summary)):
        difference = ranking.critical_difference
        figure = figures.critical_difference(ranking.mean_ranks, difference, subject.colours)
        text = (
            f"Friedman's test gives p = {ranking.p:.2g}. Mean ranks differ if they are more than "
            f"{difference:.2f} apart, Nemenyi's critical difference."
        )
        yield Section("Ranks across stations", text, figures={"critical-difference": figure})


def distributions(subject: Subject) -> Sections:
    drawn = subject.draw_each(
        "distribution", lambda runs: figures.distribution(runs, subject.colours)
    )
    yield Section(
        "Distributions", "Every run is a point, and the bar is the median.", figures=drawn
    )
