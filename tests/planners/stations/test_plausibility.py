"""Values in another unit are warned of, with the value to write, and the station still opens."""

import pytest

from duoplan.experiments.config.stations import edit_station
from duoplan.planners import InputError, load_station, parse_station
from duoplan.planners.stations.plausibility import doubts
from duoplan.planners.stations.station_file import CONF


@pytest.mark.parametrize(
    ("key", "value", "advice"),
    [
        ("arms.A.max_speed", [450, 720], "degrees a second, write [7.854, 12.57]"),
        ("arms.B.torque", [75000, 25000], "N·mm, write [75, 25]"),
        ("arms.B.inertia", [12000, 2500], "kg·cm², write [1.2, 0.25]"),
        ("arms.B.inertia", [1e-4, 1e-4], "not of its motor alone"),
        ("arms.A.heading", 1.5708, "radians, write 90"),
        ("pick_time", 150, "milliseconds, write 0.15"),
        ("parts.2.place_time", 80, "milliseconds, write 0.08"),
        ("parts.1.angle", 3.1416, "radians, write 180"),
        ("conveyor.pitch", 237, "millimetres, write 0.237"),
        ("conveyor.clearance", 25, "centimetres, write 0.25"),
        ("conveyor.index_time", 800, "milliseconds, write 0.8"),
        ("conveyor.first", [-520, 0.37], "millimetres"),
        ("conveyor.first", [0.9, 0.37], "negate every x and y"),
    ],
)
def test_the_likely_unit_is_named(caplog, key, value, advice):
    edit_station(load_station("tiny-odd").at_speed(0), {key: value}, source="s")
    assert [advice in message for message in caplog.messages] == [True]


@pytest.mark.parametrize(
    ("key", "value", "advice"),
    [
        ("conveyor.speed", 50, "millimetres a second, write 0.05"),
        ("conveyor.speed", 3, "metres a minute, write 0.05"),
        ("conveyor.speed", -0.05, "negate every x and y"),
        ("arms.A.shoulder_range", [-2.3, 2.3], r"radians, write \[-131.8, 131.8\]"),
        ("arms.A.reach", [150, 520], r"millimetres, write \[0.15, 0.52\]"),
        ("feeders.0.at", [-496, 199], r"millimetres, write \[-0.496, 0.199\]"),
        ("arms.B.base", [280, 8], r"millimetres, write \[0.28, 0.008\]"),
        ("parts.0.offset", [25, 33], "millimetres"),
    ],
)
def test_a_refusal_names_it_too(key, value, advice):
    with pytest.raises(InputError, match=advice):
        edit_station(load_station("tiny-odd"), {key: value}, source="s")


@pytest.mark.parametrize(
    ("value", "advice"),
    [([3500, 6000], "degrees a second², write [61.09, 104.7]"), ([0.1, 0.1], "time to top speed")],
)
def test_an_acceleration_from_a_data_sheet(caplog, value, advice):
    edit_station(load_station("gx8-40").at_speed(0), {"arms.A.acceleration": value}, source="s")
    assert advice in caplog.text


def test_a_doubt_is_told_once_though_the_station_is_edited(caplog):
    station = parse_station(load_station("tiny-odd").model_dump() | {"pick_time": 60})
    edit_station(station, {"conveyor.index_time": 1}, source="s")
    first, second = caplog.messages
    assert "pick_time: 60" in first and "this one moves" in second


def test_an_arm_a_that_is_downstream_is_told(caplog):
    data = load_station("tiny-odd").model_dump()
    parse_station(data | {"arms": {"A": data["arms"]["B"], "B": data["arms"]["A"]}})
    assert "A, at x = 0.28, is downstream of B" in caplog.text


def test_no_packaged_station_or_cell_is_doubted():
    paths = [*CONF.glob("station/*.yaml"), *CONF.glob("cell/*.yaml")]
    assert len(paths) > 20
    assert [doubt for path in paths for doubt in doubts(load_station(path))] == []
