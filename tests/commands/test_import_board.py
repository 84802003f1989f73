"""`import-board` on small files with invented contents, whose right values are model-labelled."""

import json
import re

import pandas as pd
import pytest

from duoplan.experiments.commands.import_board import main
from duoplan.planners import InputError, load_station
from tests.helpers import ROOT

FILES = ROOT / "tests/data/boards"
EXPECTED = json.loads((FILES / "expected.json").read_text())


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(FILES)

    def run(*arguments):
        assert main(list(map(str, arguments))) == 0
        return capsys.readouterr()

    return run


@pytest.mark.parametrize("name", [name for name in EXPECTED if "placements" in EXPECTED[name]])
def test_files_that_are_read(run, name):
    expected = EXPECTED[name]
    found = json.loads(run(name, *expected["args"], "--json").out)
    assert found["placements"] == [pytest.approx(row) for row in expected["placements"]]
    assert [row["designator"] for row in found["skipped"]] == expected["skipped"]
    if "feeders" in expected:
        assert f"in {expected['feeders']} feeders" in run(name, *expected["args"]).out


@pytest.mark.parametrize("name", [name for name in EXPECTED if "refuse" in EXPECTED[name]])
def test_files_that_are_refused(run, name):
    with pytest.raises(InputError, match=f"{name}.*{EXPECTED[name]['refuse']}"):
        run(name)


def test_the_options_reach_the_reader(run, tmp_path):
    (tmp_path / "b.csv").write_bytes("Имя;А;Б\nR1;0;0\nR2;4;24\nTP1;2;2\nR3;1;1".encode("cp1251"))
    (tmp_path / "bom.csv").write_bytes("Имя;Номинал\nR1-R3;1 кОм".encode("koi8-r"))
    printed = run(
        *(tmp_path / "b.csv", "--bom", tmp_path / "bom.csv", "--unit", "cm", "--turn"),
        *("--columns", "designator=Имя,x=А,y=3", "--encoding", "cp1251", "--side", "b"),
        *("--bom-columns", "designator=Имя,value=Номинал", "--bom-encoding", "koi8-r"),
        *("--keep", "TP*", "--skip", "r3"),
    )
    assert printed.out.splitlines()[:2] == [
        "3 parts on the bottom side, in 2 feeders.",
        "Left out, by --skip (1): R3",
    ]
    with pytest.raises(InputError, match="need --bom"):
        run("small-board.csv", "--bom-sheet", "2")


def test_no_list_floods_the_terminal(run, tmp_path):
    rows = [
        f"{letters}{n},{n % 20},{n // 20},{side},1k"
        for letters, side in (("R", "top"), ("FID", "top"), ("C", "bottom"))
        for n in range(400)
    ]
    (tmp_path / "b.csv").write_text("\n".join(["Ref,X,Y,Side,Value", *rows]))
    text = run(tmp_path / "b.csv").out
    assert "FID29 and 370 more" in text and "bottom side (400);" in text and len(text) < 500
    assert len(json.loads(run(tmp_path / "b.csv", "--json").out)["skipped"]) == 800


def test_stages_come_from_patterns_and_a_column_and_go_downstream(run, tmp_path):
    rows = [f"R{n},{n},{n % 5},{n % 4}k," for n in range(8)]
    rows += [f"J{n},{n},9,HDR{n % 4},2.0" for n in range(8)]
    (tmp_path / "b.csv").write_text("\n".join(["Ref,X,Y,Value,Rank", *rows]))
    stages = "--stage", "value=HDR3=5", "--stage", "J3,R0=-1"
    printed = run(tmp_path / "b.csv", *stages, "--no-arrange", "--out", tmp_path / "b.yaml")
    assert "In order: 2 in stage -1, 7 in stage 0, 6 in stage 2, 1 in stage 5." in printed.out
    station = load_station(tmp_path / "b.yaml")
    for name, arm in (("R1", "A"), ("R2", "A"), ("J0", "B"), ("J1", "B"), ("J3", "A"), ("J7", "B")):
        assert station.zones.can_take[arm][station.part_index[name]], name


def test_stages_in_a_bom_in_words_and_at_fault(run, tmp_path):
    (board := tmp_path / "b.csv").write_text("Ref,X,Y,Value,Stage\nR1,0,0,1k,SMT\nJ1,5,5,USB,THT")
    (bom := tmp_path / "bom.csv").write_text("Ref,Value,Stage\nR1,1k,1\nJ1,USB,2")
    printed = run(board, "--stage", "Q*=1")
    assert "In order" not in printed.out and "'Stage' are not understood" in printed.err
    assert "--stage 'Q*' matches no designator" in printed.err
    assert "1 in stage 1, 1 in stage 2" in run(board, "--bom", bom).out
    for arguments, message in (
        (["--columns", "stage=Stage"], "line 2: the stage 'SMT' is not a whole number"),
        (["--stage", "J*"], "a pattern and a whole number"),
        (["--stage", "J*=1", "--stage", "J*=2"], "two stages"),
    ):
        with pytest.raises(InputError, match=message):
            run(board, *arguments)


@pytest.mark.slow
def test_the_next_revision_keeps_its_feeders_and_says_what_that_costs(run, tmp_path):
    def revision(name, *values):
        rows = (f"R{n},{7 * n},{n % 3},90,{value},RC-{value}" for n, value in enumerate(values))
        (tmp_path / name).write_text("\n".join(["Ref,X,Y,Rot,Value,MPN", *rows]))
        return tmp_path / name

    old, new, loading = (tmp_path / name for name in ("old.yaml", "new.yaml", "loading.csv"))
    run(revision("a.csv", "1k", "2k", "3k"), "--cell", "gx8", "--no-arrange", "--out", old)
    second = revision("b.csv", "2k", "2k", "4k", "1k"), "--keep-feeders", old
    printed = run(*second, "--out", new, "--loading", loading).out
    assert re.search(
        r"Kept 2 .*\nUnload \(1\): \w+: 3k \(RC-3k, R2\)\nLoad \(1\): \w+: 4k", printed
    )
    assert len({*load_station(old).feeders} & {*load_station(new).feeders}) == 2
    loads = pd.read_csv(loading).set_index("kind")
    assert list(loads.loc["2k", ["designators", "part_numbers"]]) == ["R0, R1", "RC-2k"]
    assert dict(loads.came_from == loads.slot) == {"1k": True, "2k": True, "4k": False}
    cost = json.loads(run(*second, "--json").out)["keep_feeders"]
    assert f"That costs {cost['makespan'] / cost['makespan_if_free'] - 1:.1%}: a " in printed


def test_an_indexing_belt_stays_stopped_and_missing_angles_are_told(run, tmp_path):
    cell = (ROOT / "examples/data-sheet-cell.yaml").read_text()
    (tmp_path / "cell.yaml").write_text(cell.replace("speed: 0,", "speed: 0, index_time: 0.5,"))
    (board := tmp_path / "b.csv").write_text("Ref,X,Y,Value\nR1,0,0,1k\nR2,9,9,2k\nFID1,20,0,")
    printed = run(board, "--cell", tmp_path / "cell.yaml", "--out", tmp_path / "b.yaml")
    station = load_station(tmp_path / "b.yaml")
    assert (station.conveyor.speed, station.conveyor.index_time) == (0, 0.5)
    assert [(m.name, m.offset) for m in station.board.fiducials] == [("FID1", (0.0155, -0.0045))]
    assert "2 of 2 parts have no angle" in printed.err


@pytest.mark.parametrize(
    ("options", "mirrored", "x", "angle"),
    [
        ([], False, -0.005, 150),
        (["--bottom-x", "top-view", "--bottom-angles", "mirrored"], True, 0.005, 30),
    ],
)
def test_the_bottom_of_kicad_5_is_mirrored_once(run, tmp_path, options, mirrored, x, angle):
    (board := tmp_path / "b.pos").write_text(
        "### Printed by Pcbnew version kicad 5.1.9\n## Unit = mm\n"
        "# Ref Val Package PosX PosY Rot Side\n"
        "D1 red LED -50 0 30 bottom\nR1 1k 0603 -40 0 0 bottom\nFID1 Fiducial FID -45 9 0 bottom"
    )
    run(board, *options, "--skip", "FID*", "--no-arrange", "--out", tmp_path / "b.yaml")
    station = load_station(tmp_path / "b.yaml")
    diode = station.parts[0]
    assert (station.board.mirrored, diode.offset, diode.angle) == (mirrored, (x, 0), angle)
    assert [(m.name, m.offset) for m in station.board.fiducials] == [("FID1", (0, 0.009))]


def test_a_cell_whose_belt_ends_before_arm_b_is_told(run, tmp_path, caplog):
    cell = (ROOT / "examples/data-sheet-cell.yaml").read_text()
    (tmp_path / "cell.yaml").write_text(cell.replace("workpieces: 9", "workpieces: 5"))
    run(ROOT / "examples/blinker-top.pos", "--cell", tmp_path / "cell.yaml")
    assert "the last of 5 starts at x = -0.05, before arm B" in caplog.text
