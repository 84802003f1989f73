import pytest

from duoplan.planners import (
    best_known,
    load_station,
)
from duoplan.planners.stations.station_file import packaged_stations
from duoplan.planners.stations.suite import SUITE
from tests.helpers import BEST


@pytest.mark.slow
def test_best_known_values_belong_to_content():
    assert {*BEST, *SUITE} == set(packaged_stations())
    for name, record in BEST.items():
        assert best_known(load_station(name)).makespan == record["makespan"]
    assert best_known(load_station("paper").at_speed(0.03)) is None


def test_suite_2_has_a_value_for_each_station_for_testing():
    unrecorded = [name for name in SUITE if name.startswith("suite2-test") and name not in BEST]
    assert [best_known(load_station(name)).optimal for name in unrecorded] == [True] * 4
