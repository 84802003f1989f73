import csv
import io
import json
import random
import zipfile

import openpyxl
import pytest

from duoplan.planners import InputError, load_station
from duoplan.planners.boards.placements import Placement, apply_bom, read_placements
from duoplan.planners.boards.selection import select
from duoplan.planners.design.filling import DEFAULT_CELL, build_station
from tests.helpers import ROOT

BOARDS = ROOT.parent / "shared" / "boards"


@pytest.fixture
def read(tmp_path):
    def read(content, name="board.csv", notes=None):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_placements(str(tmp_path / name), None, [] if notes is None else notes)

    return read


@pytest.mark.skipif(not BOARDS.exists(), reason="needs the real boards in ../shared/boards")
def test_real_files_read_right_and_fit_the_default_cell():
    for name, expected in json.loads((BOARDS / "expected.json").read_text()).items():
        rows = read_placements(str(BOARDS / name), None, [])
        for end, row in (("first", rows[0]), ("last", rows[-1])):
            assert {key: getattr(row, key) for key in expected[end]} == pytest.approx(
                expected[end], abs=1e-3
            )
        for side in ("top", "bottom"):
            assert sum(row.side == side for row in rows) == expected[side], name
            if expected[side] > 1:
                parts, skipped = select(rows, side, name)
                assert {row.designator for row, why in skipped if why == "fiducial"} == set(
                    expected["fiducials"]
                )
                assert len(build_station(parts, load_station(DEFAULT_CELL)).parts) == len(parts)


@pytest.mark.parametrize("seed", range(150))
def test_a_board_survives_any_dialect(read, seed):
    rng = random.Random(seed)
    values = ["100nF", "1u LOW ESR", "4,7µF", '1/4" jack', "10"]
    board = [
        Placement(
            f"C{i}",
            rng.choice(["top", "bottom"]),
            rng.uniform(-90, 90),
            rng.uniform(-60, 9),
            rng.choice(values),
            "0402",
        )
        for i in range(9)
    ]
    delimiter, (unit, size) = (
        rng.choice([",", ";", "\t", " ", "xlsx"]),
        rng.choice([("mm", 1), ("mil", 0.0254), ("inch", 25.4)]),
    )
    told, point = (
        rng.choice(["banner", "header", "value"]),
        rng.choice("." if delimiter == "," else ".,"),
    )
    sides = dict(
        zip(
            ("top", "bottom"),
            rng.choice(
                [("T", "B"), ("TopLayer", "BottomLayer"), ("F.Cu", "B.Cu"), ("Front", "Back")]
            ),
            strict=True,
        )
    )
    axis = rng.choice(["Pos{}", "Mid {}", "Center-{}"]) + f"({unit})" * (told == "header")

    def length(mm):
        return f"{mm / size:.6f}".replace(".", point) + unit * (told == "value")

    header = [
        rng.choice(["Ref", "DESIGNATOR", "RefDes"]),
        "Val",
        "Package",
        axis.format("X"),
        axis.format("Y"),
        "Side",
    ]
    rows = [
        header,
        *(
            [p.designator, p.value, p.package, length(p.x_mm), length(p.y_mm), sides[p.side]]
            for p in board
        ),
    ]
    order = range(6) if delimiter == " " else rng.sample(range(6), 6)
    rows = [
        ["My board"],
        [f"Units used: {unit}"] * (told == "banner"),
        *([row[i] for i in order] for row in rows),
        [],
    ]
    if delimiter == "xlsx":
        book, file = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.save(file)
        content = file.getvalue()
    else:
        text = io.StringIO()
        if delimiter == " ":
            text.write("\n".join("".join(f"{cell:<19}" for cell in row) for row in rows))
        else:
            csv.writer(text, delimiter=delimiter).writerows(rows)
        content = text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    for found, original in zip(read(content), board, strict=True):
        assert vars(found) == pytest.approx(vars(original), abs=1e-4)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Ref,X,Y\nC1,1,2\n\nC2,oops,3", "line 4"),
        ("Ref,X,Y\nC1,1,5,2,5", "line 2"),
        ("C1 1 oops 0 a b\nC2 20 3 0 a b", "line 1"),
        ("Ref,X,Y,Side\nC1,1,2,inner", "line 2: the side 'inner'"),
        ("Ref,X,Y\nC1,0,0\nC2,900000,1", "--unit"),
        ("Designator,Value,Qty\nC1,1u,1", "bill of materials"),
        ("%FSLAX46Y46*%\n%MOMM*%", "Gerber"),
        pytest.param("Ref,X,Y\n" + "C,1,2\n" * 30_000, "limit of 20,000", id="rows"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_workbook_cannot_expand_past_the_limit(read):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", " " * 30_000_000)
    with pytest.raises(InputError, match="limit of 20 MB"):
        read(file.getvalue())


def test_the_unit_and_side_that_only_the_numbers_and_the_name_tell(read):
    notes = []
    assert read("C1 0 0 0 a b\nC2 3000 1000 0 a b", "b.mnb", notes)[1] == Placement(
        "C2", "bottom", 76.2, 25.4, "a", "b"
    )
    assert "only mil" in notes[0]


def test_what_is_left_out():
    values = [
        "100NF",
        "JUMPER-NC",
        "Fuse",
        "Analogous",
        "1k",
        "1k",
        "1k",
        "1k",
        "10k DNP",
        "Fiducial",
        "OSHW_Logo",
    ]
    rows = [Placement(f"F{i}", "top", 5 * i, 3 * i, value) for i, value in enumerate(values)]
    parts, skipped = select([*rows, Placement("M1", "top", -100, -100, "screw")], None, "board")
    assert parts == rows[:8]
    assert [why.split()[0] for _, why in skipped] == ["do", "fiducial", "logo", "parked"]


def test_the_bottom_is_turned_over_and_names_are_made_unique():
    parts = [Placement(name, "bottom", x, 5, "1k") for name, x in (("R", 10), ("R", 30), ("", 50))]
    station = build_station(parts, load_station(DEFAULT_CELL))
    assert [(p.name, p.offset) for p in station.parts] == [
        ("R", (0.02, 0)),
        ("R#2", (0, 0)),
        ("unnamed#1", (-0.02, 0)),
    ]
    assert station.conveyor.clearance == pytest.approx(0.19, abs=2e-4)


def test_a_bom_groups_parts_and_limits_give_both_numbers(tmp_path):
    parts, cell = [Placement(f"R{i}", "top", i, 0) for i in range(1, 22)], load_station("paper")
    with pytest.raises(InputError, match=r"21 kinds.* 20 feeder"):
        build_station(parts, cell)
    with pytest.raises(InputError, match=r"300 mm in depth.* 160 mm"):
        build_station([*parts, Placement("J", "top", 0, 300)], cell)
    (tmp_path / "bom.csv").write_text('Comment,Designator\n1k,R1-R19\n2k,"R20, R21"')
    assert len(build_station(apply_bom(parts, str(tmp_path / "bom.csv"), []), cell).feeders) == 2
