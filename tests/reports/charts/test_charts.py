from itertools import combinations, pairwise

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb

from duoplan.reports.analysis import curves
from duoplan.reports.analysis.blocks import alike_stations
from duoplan.reports.charts import effects, searches
from duoplan.reports.charts.model import Axis, Chart, Series
from duoplan.reports.formats.colours import variant_looks
from duoplan.reports.page.figures import figure_of
from tests.reports.made_up import compared, runs


def test_twelve_variants_have_colours_far_apart():
    colours = [np.array(to_rgb(look.colour)) for look in variant_looks("abcdefghijkl").values()]
    assert min(np.linalg.norm(one - other) for one, other in combinations(colours, 2)) > 0.33


def test_a_variant_keeps_its_colour_when_others_come_and_when_it_is_edited():
    def job(solver, x="1", **more):
        return runs(solver, [1.0], settings={"solver.x": x}, **more)

    first = compared(job("m"), job("z")).looks
    later = compared(job("m"), job("z"), job("a"), job("m", "0"), job("z", version=2)).looks
    assert (later["m solver.x=1"], later["z v2"]) == (first["m"], first["z"])
    assert later["z v1"].colour == first["z"].colour and len(set(later.values())) == 5


@pytest.mark.parametrize("span", [1, 1.3, 4, 30, 900, 1e5, 1e9])
@pytest.mark.parametrize("low", [0.00013, 0.042, 850])
def test_a_logarithmic_axis_has_several_ticks_that_do_not_overlap(low, span):
    chart = Chart(
        "", Axis("s", log=True), Axis(""), [Series("a", [low, low * span], [1, 2])], legend=False
    )
    FigureCanvasAgg(figure := figure_of(chart, chart)).draw()
    boxes = [label.get_window_extent() for label in figure.axes[0].get_xticklabels()]
    assert len(boxes) > 1
    assert all(left.x1 < right.x0 for left, right in pairwise(boxes))


def test_a_solver_with_no_trace_appears_only_where_it_ended():
    comparison = compared(runs("counts", [2.0, 2.2]), runs("silent", [2.1], moves=0))
    traced = comparison.data.traced(comparison.counted)
    (by_moves,) = searches.convergence(traced, comparison.looks, curves.MOVES, "gap").series
    assert (by_moves.name, by_moves.x.tolist(), by_moves.y.tolist()) == (
        "counts",
        [1000],
        [pytest.approx(5)],
    )
    by_time = searches.convergence(traced, comparison.looks, curves.SECONDS, "makespan").series
    assert [series.x.tolist() for series in by_time] == [[0.1], [0.1]]


def test_time_to_target_pools_alike_stations_and_counts_failures():
    comparison = compared(
        runs("a", [2.0], "easy"),
        runs("b", [2.0, None], "easy"),
        runs("a", [5.0, 6, 6, 6], "hard"),
        runs("b", [6.0], "hard"),
        runs("a", [1.0], "only a"),
    )
    times = curves.times_to_target(comparison.data.traced(comparison.counted))
    charts = [searches.time_to_target(pool, comparison.looks) for pool in alike_stations(times)]
    assert [chart.title for chart in charts] == ["easy, hard", "only a"]
    assert [series.y[-1] for series in charts[0].series] == [62.5, 25]


def test_effects_pool_only_what_ran_at_every_value():
    def job(station, start, mix, time):
        return runs("a", [time], station, settings={"schedule.start": start, "mix": mix})

    grid = [
        job("s", start, mix, 10 + x + 2 * y)
        for x, start in enumerate(("2", "10"))
        for y, mix in enumerate("pq")
    ]
    finished = compared(*grid, job("half", "2", "p", 99)).finished
    assert effects.swept_settings(finished) == ["mix", "schedule.start"]
    lines = effects.effect(finished, "schedule.start", "makespan").series
    assert [(s.name, list(s.x), list(s.y)) for s in lines] == [
        ("a mix=p", [2, 10], [10, 11]),
        ("a mix=q", [2, 10], [12, 13]),
    ]
    heat = effects.heat_map(finished, ["schedule.start", "mix"], "gap")
    assert (heat.x.names, heat.values) == (
        ["2", "10"],
        pytest.approx(np.array([[0, 10], [20, 30]])),
    )


def test_an_edit_of_the_station_is_shown_in_seconds():
    edits = [
        runs("a", [time], settings={"station.conveyor.speed": v})
        for v, time in (("0.1", 3), ("0.15", 4))
    ]
    chart = effects.effect(compared(*edits).finished, "station.conveyor.speed", "gap")
    assert (chart.y.label, list(chart.series[0].y)) == ("mean makespan (s)", [3, 4])
