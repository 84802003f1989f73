import json
import re

import jsonschema
import pytest
import yaml

from duoplan.planners import (
    InputError,
    best_known,
    dump_station,
    generate_station,
    load_plan,
    load_station,
    parse_station,
)
from duoplan.planners.belt_speed import speed_limit
from duoplan.planners.station_file import packaged_stations
from tests.helpers import BEST, ROOT, run_duoplan

TEXT = (ROOT / "conf" / "station" / "tiny-odd.yaml").read_text()


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "cell.yaml").write_bytes(text.encode(encoding))
        return load_station(tmp_path / "cell.yaml")

    return load


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("pick_time", "pik_time", "unknown key 'pik_time'.*Did you mean 'pick_time'"),
        ("sync: step", "sync: step\nsync: place", "line 4: the key 'sync' is repeated"),
        ("name: F2", "name: F1", r"feeders\[1\].name: 'F1' is repeated"),
        ("name: P2", "name: P1", r"parts\[1\].name: 'P1' is repeated"),
        ("0.059", ".nan", "pick_time: should be a finite number, got '.nan'"),
        ("0.059", "inf", "pick_time: should be a finite number"),
        ("0.059", "-0.059", "pick_time: .*-0.059"),
        ("0.059", "0,059", "not a comma"),
        ("pitch: 0.237", "pitch: 0", "conveyor.pitch: should be greater than 0"),
        ("feeder: F2", "feeder: F9", r"parts\[1\].feeder: there is no feeder 'F9'"),
        ("[0.15, 0.52]", "[0.15, 0.577]", r"arms.A.reach: \[0.15, 0.577\]"),
        ("[0.15, 0.52]", "[0.04, 0.52]", r"arms.A.reach: \[0.04, 0.52\]"),
        ("[-0.532, 0.16]", "[-0.9, 0.16]", r"arms.A.park: \[-0.9, 0.16\]"),
        ("    park: [0.532, 0.16]\n", "", "arms.B.park: is missing"),
        ("[-0.496, 0.199]", "[-2, 0.199]", "no arm can take 'P1': its feeder 'F1'"),
        ("[-0.496, 0.199]", "[-0.496, 0.199]\n  arms: [B]", "no arm can take 'P1'"),
        ("[-0.025, -0.033]", "[0, 0.3]", "no arm can take 'P1': its track"),
        ("[-0.025, -0.033]", "[0, -0.3]", "arms.A.reach: the track of part 'P1'.*nearer"),
        ("elbow: left", "elbow: left\n    heading: -90", "arms.A.heading: -90"),
        ("[-0.496, 0.199]", "[-0.496, 0.33]", r"feeders\[0\].at.*within 0.02 m"),
        ("[-0.532, 0.16]", "[-0.532, 0.34]", "arms.A.park.*within 0.02 m"),
        ("speed: 0.176", "speed: 1.1", "conveyor.speed: 1.1 is so fast"),
        ("[0.312, 0.265]", "[312, 265]", "millimetres"),
        ("workpieces: 4", "workpieces: 65", "limit of 64"),
    ],
)
def test_refusals_name_the_file_the_key_and_the_value(load, old, new, message):
    with pytest.raises(InputError, match=f"cell.yaml.*{message}"):
        load(TEXT.replace(old, new, 1))


def test_the_suggested_speed_works_and_the_limit_is_sharp():
    station = load_station("tiny-odd")
    with pytest.raises(InputError) as refusal:
        station.at_speed(speed_limit(station) * 1.01)
    suggested = float(re.search(r"([\d.]+) m/s works", str(refusal.value))[1])
    assert station.at_speed(suggested).takt > station.at_speed(speed_limit(station) * 0.99).takt


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_as_people_save_them(load, encoding):
    text = "# kg·m²\n" + TEXT.replace("0.059", "59e-3").replace("left", "LEFT")
    assert load(text.replace("\n", "\r\n"), encoding) == load_station("tiny-odd")


@pytest.mark.parametrize("name", ["007", "1.10", "1e3", "no", "${oc.env:HOME}", "부품"])
def test_names_stay_text(load, name):
    station = load(TEXT.replace("P1", name))
    assert station.parts[0].name == name
    assert load(dump_station(station)) == station


def test_aliases_cannot_expand_past_the_limits(load):
    levels = (f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 10}]" for i in range(12))
    with pytest.raises(InputError, match="expands beyond the limits"):
        load("\n".join(["a0: &a0 x", *levels]))


def test_too_many_parts():
    data = yaml.safe_load(TEXT)
    with pytest.raises(InputError, match="limit of 20,000"):
        parse_station(data | {"parts": data["parts"] * 4001})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("{", "line 1"),
        ('{"steps": [], "steps": []}', "repeated"),
        ("[1]", "mapping"),
    ],
)
def test_bad_plan_files(tmp_path, text, message):
    (tmp_path / "plan.json").write_text(text)
    with pytest.raises(InputError, match=message):
        load_plan(tmp_path / "plan.json")


def test_best_known_values_belong_to_content():
    assert sorted(BEST) == packaged_stations()
    for name, record in BEST.items():
        assert best_known(load_station(name)).makespan == record["makespan"]
    assert best_known(load_station("paper").at_speed(0.03)) is None


def test_generated_families(tmp_path):
    done = run_duoplan("generate", "--parts", 10, 40, "--shared", 0.2, "--count", 2, cwd=tmp_path)
    stations = [load_station(tmp_path / path) for path in done.stdout.split()]
    assert [sum(station.zones.shared) for station in stations] == [2, 2, 8, 8]
    assert stations[0] == generate_station(parts=10, shared=0.2, seed=0) != stations[1]


def test_the_schema_accepts_stations_and_not_typos():
    schema = json.loads(run_duoplan("schema").stdout)
    jsonschema.validate(yaml.safe_load(TEXT), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load(TEXT.replace("sync", "synk")), schema)
