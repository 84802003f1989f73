"""How the results change with a station's size, and with each setting that was swept."""

from functools import partial
from itertools import combinations, islice

from matplotlib.figure import Figure

from duoplan.reports.charts import effects
from duoplan.reports.charts.model import Measure
from duoplan.reports.page.figures import figure_of, heat_map_figure
from duoplan.reports.page.sections.subject import (
    BY_MAKESPAN,
    Section,
    Sections,
    Subject,
    both_ways,
    slug,
)

_MOST_HEAT_MAPS = 3


def scaling(subject: Subject) -> Sections:
    parts = {name: len(station.parts) for name, station in subject.stations.items()}
    if charts := effects.scaling(subject.comparison.finished, parts, subject.comparison.looks):
        text = (
            "How quality and time change with the number of parts: means over those stations of "
            "each size on which the same variants ran."
        )
        yield Section("Scaling", text, figures={"scaling": figure_of(*charts)})


def swept_settings(subject: Subject) -> Sections:
    finished = subject.comparison.finished

    def draw(key: str, measure: Measure) -> Figure:
        return figure_of(effects.effect(finished, key, measure))

    keys, drawn = effects.swept_settings(finished), dict[str, Figure]()
    for key in keys:
        drawn |= both_ways(f"effect-{slug(key)}", partial(draw, key))
    for pair in islice(combinations(keys, 2), _MOST_HEAT_MAPS):
        name = f"effect-{slug(pair[0])}-by-{slug(pair[1])}"
        if heat := effects.heat_map(finished, list(pair), "gap"):
            drawn[name] = heat_map_figure(heat)
        if heat := effects.heat_map(finished, list(pair), "makespan"):
            drawn[BY_MAKESPAN + name] = heat_map_figure(heat)
    if drawn:
        yield Section("Swept settings", effects.ABOUT, figures=drawn)
