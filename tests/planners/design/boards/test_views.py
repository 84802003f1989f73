"""Angles, the origin and the fiducials, through turning and flipping."""

import cmath
import math
import random

import pytest

from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.views import Flips, flips_of
from duoplan.planners.design.cells import load_cell
from duoplan.planners.design.filling import build_station

CELL = load_cell("default")


@pytest.mark.parametrize(
    ("head", "cell", "angle"),
    [
        ("Ref;X;Y;Rot", "-22,5", -22.5),
        ("Ref;X;Y;Rot", "90°", 90),
        ("Ref;X;Y;Rot", "R270", 270),
        ("Ref;X;Y;Rot", "N/A", None),
        ("Ref;X;Y;Angle (rad)", "3.14159265", 180),
        ("Rotation is clockwise\nRef;X;Y;Rot", "90", -90),
        ("Rotation is counter-clockwise\nRef;X;Y;Rot", "90", 90),
        ("Angle: CCW positive, CW negative\nRef;X;Y;Rot", "90", 90),
        ("Ref;X;Y;Rot", "3.14159265 rad", 180),
        ("Project: rad meter, CW radar\nRef;X;Y;Rot", "90", 90),
    ],
)
def test_angles_as_files_write_them(read, head, cell, angle):
    assert read(f"{head}\nR1;1;2;{cell}")[0].angle == pytest.approx(angle)


@pytest.mark.parametrize("seed", range(12))
def test_a_part_still_points_at_its_neighbour(seed):
    rng = random.Random(seed)
    side, turn, angle = rng.choice(["top", "bottom"]), rng.random() < 0.5, rng.uniform(0, 360)
    at = complex(rng.uniform(-99, 99), rng.uniform(-99, 99))
    pad = at + cmath.rect(20, math.radians(angle))
    rows = [Placement(n, side, p.real, p.imag, angle=angle) for n, p in (("U1", at), ("U2", pad))]
    mark = Placement("FID1", side, 7, -3)
    station = build_station(rows, CELL, turn=turn, fiducials=[mark])
    first, second = (complex(*part.offset) for part in station.parts)
    assert second - first == pytest.approx(
        cmath.rect(0.02, math.radians(station.parts[0].angle)), abs=1e-6
    )
    board = station.board
    for row, placed in zip([*rows, mark], [*station.parts, *board.fiducials], strict=True):
        in_file = complex(-row.x_mm if board.mirrored else row.x_mm, row.y_mm) / 1000
        offset = in_file * cmath.rect(1, math.radians(board.turn)) + complex(*board.origin)
        assert complex(*placed.offset) == pytest.approx(offset, abs=1e-6)


@pytest.mark.parametrize(
    ("banner", "name", "rows", "options", "flips", "note"),
    [
        ("version kicad 5.1.9", "b.pos", "C1 -40", {}, (False, True), "KiCad 5"),
        ("version kicad (5.0.2)-1", "b.pos", "C1 40", {}, (False, True), "KiCad 5"),
        ("version kicad 5.99.0", "b.pos", "C1 40", {}, (True, True), "from the top"),
        ("version kicad 6.0.5", "b.pos", "C1 -40", {}, (True, True), "every x is negative"),
        ("", "b.pos", "C1 -140 R1 100 R2 150", {}, (False, True), "only with x negated"),
        ("", "b.pos", "C1 -40 R1 -50 R2 50", {}, (True, True), "from the top"),
        ("", "PnP_b_back.txt", "C1 40", {}, (True, False), "angles stay"),
        ("version kicad 5.1.9", "b.pos", "C1 -40", {"x": "top-view"}, (True, True), "--bottom-x"),
        ("", "b.pos", "C1 40", {"x": "mirrored", "angles": "mirrored"}, (False, False), "stay"),
    ],
)
def test_how_a_file_sees_the_bottom(read, notes, banner, name, rows, options, flips, note):
    words = rows.split()
    lines = [
        f"{part},{x},5,0,{'bottom' if part == 'C1' else 'top'}"
        for part, x in zip(words[::2], words[1::2], strict=True)
    ]
    text = "\n".join([f"### Printed by Pcbnew {banner}", "Ref,X,Y,Rot,Side", *lines])
    found = read(text, name, unit="mm")
    assert flips_of(found[:1], found, notes, **options) == Flips(*flips)
    assert note in notes[-1]


def test_eagle_is_known_by_its_mirrored_angles(read, notes):
    rows = read("Ref,X,Y,Rot\nC1,4,5,MR90")
    assert flips_of(rows, rows, notes) == Flips(x=True, angles=False)


@pytest.mark.parametrize(("x", "y", "is_told"), [(90, 90, False), (270, 0, True), (0, 290, True)])
def test_fiducials_may_show_that_the_board_has_no_room(caplog, x, y, is_told):
    parts, mark = [Placement("R1", "top", 0, 0)], Placement("FID1", "top", x, y)
    build_station(parts, CELL, fiducials=[mark])
    assert (f"spans {x} × {y} mm" in caplog.text) == is_told
