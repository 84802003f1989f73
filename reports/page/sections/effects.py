"""How the results change with the budget, the kind of station, and each swept setting."""

from functools import partial
from itertools import combinations, islice

import pandas as pd
from matplotlib.figure import Figure

from duoplan.reports.analysis import budgets, groups
from duoplan.reports.charts import effects, scales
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


def by_budget(subject: Subject) -> Sections:
    comparison = subject.comparison

    def draw(runs: pd.DataFrame, key: str, measure: Measure) -> Figure:
        return figure_of(scales.against_budget(runs, key, comparison.looks, measure))

    for key, runs in budgets.swept_budgets(comparison).items():
        name, drawn = key.replace(".", "-"), dict[str, Figure]()
        if (pool := scales.pooled_budgets(runs)) is not None:
            drawn[name] = draw(pool, key, "gap")
        for part_of_name, station in subject.drawn.items():
            if len(on_station := runs[runs["station"] == station]):
                drawn |= both_ways(f"{name}-{part_of_name}", partial(draw, on_station, key))
        table = budgets.leaders_by_budget(comparison, key, runs)
        title = f"Budgets of {key.removeprefix('budget.')}"
        yield Section(title, budgets.ABOUT, table, drawn, foldable=True)


def by_group(subject: Subject) -> Sections:
    if found := groups.compare_groups(subject.comparison):
        yield Section("Sizes and families", groups.ABOUT, found.leaders, gaps=found.gaps)
    if charts := scales.against_size(subject.comparison.finished, subject.comparison.looks):
        yield Section("Scaling", scales.BY_SIZE, figures={"scaling": figure_of(*charts)})


def swept_settings(subject: Subject) -> Sections:
    finished = subject.comparison.finished

    def draw(key: str, measure: Measure) -> Figure:
        return figure_of(effects.effect(subject.comparison.counted, key, measure))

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
