"""How the results change with a station's size, and with each number that was swept."""

import re

import pandas as pd

from duoplan.reports.figures import against_number
from duoplan.reports.sections.subject import Section, Sections, Subject, slug
from duoplan.reports.style import variant_colours


def scaling(subject: Subject) -> Sections:
    runs = subject.runs[subject.runs["station"].isin(subject.stations)]
    runs = runs.assign(
        parts=[len(subject.stations[name].parts) for name in runs["station"]],
        gap=100 * (runs["makespan"] / runs["reference"] - 1),
        series=runs["variant"],
    )
    if runs["parts"].nunique() > 1:
        measures = {"gap": "gap to the best known (%)", "search_seconds": "search time (s)"}
        drawn = {"scaling": against_number(runs, "parts", measures, subject.colours)}
        text = "How quality and time change with the number of parts: means over each size."
        yield Section("Scaling", text, figures=drawn)


def swept_numbers(subject: Subject) -> Sections:
    drawn = {}
    for key in sorted({key for own in subject.runs["settings"] for key in own if "." in key}):
        if len(runs := _series_over(subject.runs, key)):
            measures, colours = {"makespan": "mean makespan (s)"}, variant_colours(runs["series"])
            drawn[f"effect-{slug(key)}"] = against_number(runs, key, measures, colours)
    if drawn:
        text = (
            "The mean makespan against each numeric setting that was swept. Along a line, the "
            "station and the other settings stay the same."
        )
        yield Section("Swept numbers", text, figures=drawn)


def _series_over(runs: pd.DataFrame, key: str) -> pd.DataFrame:
    """The runs that have a `series`: others that differ from them in this number alone."""
    mention = rf" {re.escape(key.removeprefix('station.'))}=[^ ,]+"
    series = (runs["station"] + ", " + runs["variant"]).str.replace(mention, "", regex=True)
    runs = runs.assign(**{key: pd.to_numeric(runs[key], errors="coerce"), "series": series})
    return runs[runs.groupby("series")[key].transform("nunique") > 1]
