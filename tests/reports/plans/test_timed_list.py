import io

import pandas as pd
import pytest

from duoplan.planners import evaluate, load_station, solve
from duoplan.reports.plans.timed_list import timed_csv
from tests.helpers import edited


@pytest.mark.parametrize(
    ("belt", "slack"), [({"speed": 0.05}, None), ({"speed": 0, "index_time": 0.7}, 0.7)]
)
def test_the_list_can_be_repeated(belt, slack):
    station = edited(load_station("tiny-odd"), **belt)
    parts = [part.model_copy(update={"angle": 10.0 * n}) for n, part in enumerate(station.parts)]
    station = station.model_copy(update={"parts": parts})
    timed = evaluate(station, solve(station, "exhaustive").plan)
    cycle = timed.makespan + slack if slack else 0.237 / 0.05
    assert timed.per_hour == pytest.approx(3600 / cycle)
    table = pd.read_csv(io.StringIO(timed_csv(station, timed)))
    for arm, rows in table.groupby("arm"):
        assert list(rows.start_s) == [0, *rows.end_s[:-1]]
        last = rows.iloc[-1]
        assert (last.activity, last.end_s) == ("wait", pytest.approx(cycle, abs=1e-6))
        assert (last.x_m, last.y_m) == timed.timelines[arm][0].origin
    placed = table.query("activity == 'place'")[["part", "feeder", "angle"]]
    assert sorted(map(tuple, placed.values)) == [(p.name, p.feeder, p.angle) for p in parts]
