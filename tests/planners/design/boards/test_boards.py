"""From placements to a station."""

import json

import pytest

from duoplan.planners import InputError, load_station
from duoplan.planners.design.boards.bom import apply_bom
from duoplan.planners.design.boards.placements import Placement, read_placements
from duoplan.planners.design.boards.selection import select
from duoplan.planners.design.cells import load_cell
from duoplan.planners.design.filling import build_station
from tests.helpers import ROOT

BOARDS = ROOT.parent / "shared" / "boards"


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
                assert len(build_station(parts, load_cell("default")).parts) == len(parts)


def test_the_bottom_is_turned_over_and_names_are_made_unique():
    parts = [Placement(name, "bottom", x, 5, "1k") for name, x in (("R", 10), ("R", 30), ("", 50))]
    station = build_station(parts, load_cell("default"))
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


def test_turning_is_offered_when_only_that_fits():
    cell = load_cell("default")
    parts = [Placement("R1", "top", 0, 0), Placement("R2", "top", 40, 240)]
    with pytest.raises(InputError, match=r"240 mm in depth.*90°: add --turn"):
        build_station(parts, cell)
    assert build_station(parts, cell, turn=True).parts[1].offset == (-0.12, 0.02)
    with pytest.raises(InputError, match=r"the cell takes \d+ mm$"):
        build_station([*parts, Placement("R3", "top", 240, 0)], cell)
