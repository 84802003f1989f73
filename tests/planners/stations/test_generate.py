from duoplan.planners import (
    generate_station,
    load_station,
)
from tests.helpers import run_duoplan


def test_generated_families(tmp_path):
    done = run_duoplan("generate", "--parts", 10, 40, "--shared", 0.2, "--count", 2, cwd=tmp_path)
    stations = [load_station(tmp_path / path) for path in done.stdout.split()]
    assert [sum(station.zones.shared) for station in stations] == [2, 2, 8, 8]
    assert stations[0] == generate_station(parts=10, shared=0.2, seed=0) != stations[1]
