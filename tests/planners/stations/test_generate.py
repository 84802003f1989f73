import hashlib

import pytest

from duoplan.planners import (
    generate_station,
    load_station,
    solve,
)
from duoplan.planners.stations.families import FAMILIES
from duoplan.planners.stations.suite import SUITE
from tests.helpers import run_duoplan


def test_generated_families(tmp_path):
    done = run_duoplan(
        "generate",
        "--parts",
        10,
        40,
        "--shared",
        0.2,
        "--count",
        2,
        "--family",
        "cell",
        "single",
        cwd=tmp_path,
    )
    stations = [load_station(tmp_path / path) for path in done.stdout.split()]
    assert [sum(station.zones.shared) for station in stations] == [2, 2, 8, 8] * 2
    assert stations[4] == generate_station(parts=10, shared=0.2, family="single")
    assert stations[0] == generate_station(parts=10, shared=0.2, seed=0) != stations[1]


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_has_plans_with_and_without_radii(family):
    for seed, (parts, radius) in enumerate([(1, None), (2, 0.04), (13, 0.04), (40, None)]):
        sync = ("step", "place")[seed % 2]
        station = generate_station(parts=parts, seed=seed, family=family, radius=radius, sync=sync)
        evaluation = solve(station, "tandem", moves=5000).evaluation
        assert not (radius and evaluation.touching)


def test_the_families_are_what_their_names_say():
    made = {family: generate_station(parts=40, family=family) for family in FAMILIES}
    belt = made["opposed"].conveyor.first[1]
    assert made["opposed"].arms["A"].base[1] < belt < made["opposed"].arms["B"].base[1]
    assert made["single"].zones.steps == 40
    times = solve(made["waiting"], "tandem", moves=20_000).evaluation.step_times
    assert max(times) > 4 * sorted(times)[len(times) // 2]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("suite", "count", "digest"),
    [("suite1", 48, "4666a062721f7aca"), ("suite2", 64, "bbdad08b5b065bc7")],
)
def test_a_suite_never_changes(suite, count, digest):
    hashes = [load_station(name).content_hash for name in SUITE if name.startswith(suite)]
    assert len(set(hashes)) == count
    assert hashlib.sha256("".join(hashes).encode()).hexdigest()[:16] == digest
