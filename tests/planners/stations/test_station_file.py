import pytest

from duoplan.planners import (
    InputError,
    dump_station,
    load_station,
)
from tests.helpers import ROOT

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
