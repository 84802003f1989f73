"""A random board, written as one exporter or another would, must come back as it was."""

import csv
import io
import random

import openpyxl
import pytest

from duoplan.planners import InputError
from duoplan.planners.design.boards.bom import apply_bom
from duoplan.planners.design.boards.kinds import group_kinds
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.selection import select

SIZES = {"mm": 1, "mil": 0.0254, "inch": 25.4, "micron": 0.001, "cm": 10}
UNIT_WORDS = {
    "mm": ["mm", "MILLIMETERS", "millimetres"],
    "mil": ["mil", "MILS", "thou"],
    "inch": ["inch", "INCHES", "in"],
    "micron": ["um", "MICRONS", "µm"],
    "cm": ["cm", "CENTIMETERS"],
}
BANNERS = [
    "Units used: {}",
    "UUNITS = {}",
    "## Unit = {}, Angle = deg.",
    "# X,Y in {}.  rotation in degrees.",
    "Units: Rotation - degrees, X,Y - {}",
    "All dimensions are in {}",
]
SIDE_WORDS = [("T", "B"), ("TopLayer", "BottomLayer"), ("F.Cu", "B.Cu"), ("Front", "Back")]
VALUES = ["100nF", "1u LOW ESR", "4,7µF", '1/4" jack', "10"]


def random_board(rng, values=VALUES):
    sides = ["top", "bottom", *rng.choices(["top", "bottom"], k=7)]
    rng.shuffle(sides)
    return [
        Placement(
            f"C{number}",
            side,
            rng.uniform(-90, 90),
            rng.uniform(-60, 9),
            rng.choice(values),
            rng.choice(["0402", "1206", "SOT-23"]),
            angle=rng.choice([0, 90, 180, 270]),
        )
        for number, side in enumerate(sides, start=1)
    ]


def cells(rng, part, unit, sides=("top", "bottom"), point=".", suffix=""):
    x, y = (f"{mm / SIZES[unit]:.6f}".replace(".", point) for mm in (part.x_mm, part.y_mm))
    return vars(part) | {
        "x": x + suffix,
        "y": y + suffix,
        "side": sides[part.side == "bottom"],
        "angle": str(part.angle),
    }


def written(rng, banner, rows, delimiter):
    if delimiter == "xlsx":
        book = openpyxl.Workbook()
        for row in [*([line] for line in banner), *rows]:
            book.active.append(row)
        return book
    text = io.StringIO()
    text.writelines(f"{line}\n" for line in banner)
    if delimiter == " ":
        text.write("\n".join("".join(f"{cell:<24}" for cell in row) for row in rows))
    else:
        csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def assert_same(found, board, fields=("designator", "side", "x_mm", "y_mm", "value", "package")):
    for row, original in zip(found, board, strict=True):
        assert [getattr(row, field) for field in fields] == pytest.approx(
            [getattr(original, field) for field in fields], abs=1e-4
        )


@pytest.mark.parametrize("seed", range(200))
def test_with_a_header(read, seed):
    rng = random.Random(seed)
    board, unit = random_board(rng, [*VALUES, ""]), rng.choice(list(SIZES))
    delimiter = rng.choice([",", ";", "\t", "!", "|", " ", "xlsx"])
    told, word = rng.choice(["banner", "header", "value"]), rng.choice(UNIT_WORDS[unit])
    side_title, sides = rng.choice(
        [
            (rng.choice(["Side", "Layer", "TB"]), rng.choice([*SIDE_WORDS, ("1", "2")])),
            ("SYM_MIRROR", ("NO", "YES")),
            ("mirror", ("", "m")),
        ]
    )
    axis = rng.choice(["Pos{}", "Mid {}", "Center-{}", "symbol_{}", "{}-Loc"])
    axis += rng.choice([f"({word})", f" [{word}]"]) * (told == "header")
    titles = {
        "designator": rng.choice(["Ref", "DESIGNATOR", "RefDes", "Part ID"]),
        "value": rng.choice(["Val", "Comment", "COMP_VALUE"]),
        "package": rng.choice(["Package", "Pattern", "symbol_name"]),
        "x": axis.format("X"),
        "y": axis.format("Y"),
        "side": side_title,
    }
    order, point = rng.sample(list(titles), 6), rng.choice(".,")
    rows = [titles, *(cells(rng, p, unit, sides, point, word * (told == "value")) for p in board)]
    rows = [[row[role] for role in order] for row in rows]
    rows[1:1] = rng.choice([[], [["_" * 40]], [["-----"] * 6]])
    banner = ["My board", *[rng.choice(BANNERS).format(word)] * (told == "banner")]
    assert_same(read(written(rng, banner, [*rows, []], delimiter)), board)


@pytest.mark.parametrize("seed", range(100))
def test_with_no_header_the_side_stands_in_any_column(read, notes, seed):
    rng = random.Random(seed)
    delimiter, unit = rng.choice([",", ";", "\t", " ", "xlsx"]), rng.choice(list(SIZES))
    board = random_board(rng, ["100nF", "4k7", "NE555", "10"] if delimiter == " " else VALUES)
    position = rng.choice([["x", "y", "angle"], ["angle", "x", "y"]])
    groups = [["designator"], *rng.sample([position, ["value", "package"]], 2)]
    groups.insert(rng.randrange(4), ["side"])
    order, sides = [role for group in groups for role in group], rng.choice(SIDE_WORDS)
    sides = rng.choice([sides, ("1", "2")])
    rows = [[cells(rng, part, unit, sides)[role] for role in order] for part in board]
    banner = [rng.choice(BANNERS).format(rng.choice(UNIT_WORDS[unit]))]
    assert_same(read(written(rng, banner, rows, delimiter)), board)
    assert f"--columns {','.join(order)}" in notes[0]


PROTEUS = "LABCENTER PROTEUS PICK AND PLACE FILE\n=====\n\n"
PROTEUS_FIELDS = "Fields: Part ID, Value, Package, Layer, Rotation, X, Y\n"
PROTEUS_UNITS = "Units: Rotation - degrees, X,Y - thou\nNotes: X, Y is the centre, as drawn.\n\n"
XYRS_TITLES = "#Designator X-Loc Y-Loc Rotation Side Type X-Size Y-Size Value Footprint"
XYRS_ROW = "{designator}\t{x}\t{y}\t{angle}\t{side}\t1\t60.0\t30.0\t{value}\t{package}\t1\t"
# A banner, a row, the words for the sides, and the unit.
EXPORTERS = {
    "allegro": (
        "VERSION = 2.0\nUUNITS = MICRONS\n\n# refdes ! symbol_x ! symbol_y ! rotation ! mirror ! "
        "symbol_name ! embedded_layer\n#------\n",
        "{designator:8} ! {x:>14} ! {y:>14} ! {angle:>4} ! {side:3} ! {package:9} ! ",
        ("", "m"),
        "micron",
    ),
    "old allegro": (
        "UUNITS = MILS\n",
        "{designator:8} {x:>14} {y:>14} {angle:>4} {side:1} {package}",
        ("", "m"),
        "mil",
    ),
    "allegro extract": (
        "A!REFDES!SYM_NAME!SYM_MIRROR!SYM_X!SYM_Y!COMP_VALUE!\n"
        "J!/cad/a.brd!Mon May 4!-9.0!-9.0!90.0!90.0!0.01!mils!A!63 mil!4!UP TO DATE!\n",
        "S!{designator}!{package}!{side}!{x}!{y}!{value}!",
        ("NO", "YES"),
        "mil",
    ),
    "xyrs": ("", XYRS_ROW, ("1", "2"), "mil"),
    "xyrs with spaces": ("", XYRS_ROW.replace("\t", " "), ("1", "2"), "mil"),
    "xyrs with a header": (
        XYRS_TITLES.replace(" ", "\t") + "\tPopulate\tMPN\n",
        XYRS_ROW,
        ("1", "2"),
        "mil",
    ),
    "xyrs with a short header": (XYRS_TITLES + "\n", XYRS_ROW, ("top", "bottom"), "mil"),
    "xyrs with the type last": (
        XYRS_TITLES + " Type\n",
        "{designator}\t{x}\t{y}\t{angle}\t{side}\t60\t30\t{value}\t{package}\t1",
        ("1", "2"),
        "mil",
    ),
    "gxyrs": (
        XYRS_TITLES + "\n",
        "{designator} {x} {y} {angle} {side} 60.0 30.0 {value} {package}",
        ("top", "bottom"),
        "mil",
    ),
    "proteus": (
        PROTEUS + PROTEUS_FIELDS + PROTEUS_UNITS,
        '"{designator}","{value}","{package}",{side},{angle},{x},{y}',
        ("TOP", "BOT"),
        "mil",
    ),
    "proteus with stock codes": (
        PROTEUS + PROTEUS_FIELDS + PROTEUS_UNITS,
        '"{designator}","{value}","{package}","M-{value}",{side},{angle},{x},{y}',
        ("TOP", "BOT"),
        "mil",
    ),
    "bare proteus": (
        PROTEUS,
        '"{designator}","{value}","{package}",{side},{angle},{x},{y}',
        ("TOP", "BOT"),
        "mil",
    ),
    "diptrace": (
        "RefDes  Name        Pattern   Center X (mm)  Center Y (mm)  Side    Rotation  Value\n"
        + "_" * 80
        + "\n",
        "{designator:8}Any Name    {package:10}{x:15}{y:15}{side:8}{angle:10}{value}",
        ("Top", "Bottom"),
        "mm",
    ),
    "altium": (
        '"Designator","Description","Comment","Layer","Footprint","Center-X(mm)","Center-Y(mm)"\n',
        '"{designator}","Pin .1", 2" long, 3"","{value}","{side}","{package}","{x}","{y}"',
        ("TopLayer", "BottomLayer"),
        "mm",
    ),
    "pads": (
        "PartType     RefDes  PartDecal  Pins Layer   Orient.        X            Y SMD Glued\n",
        "{value:13}{designator:8}{package:11}2    {side:8}{angle:4}{x:>12} {y:>12} Yes No",
        ("Top", "Bottom"),
        "mm",
    ),
}


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("exporter", EXPORTERS)
def test_exporters(read, exporter, seed):
    rng, (banner, row, sides, unit) = random.Random(seed), EXPORTERS[exporter]
    board = random_board(rng, ["100nF", "4k7", "NE555", "10"])
    text = banner + "\n".join(row.format(**cells(rng, part, unit, sides)) for part in board)
    fields = ["designator", "side", "x_mm", "y_mm", "package"]
    fields += [field for field in ("value", "angle") if f"{{{field}" in row]
    assert_same(read(text), board, fields)


@pytest.mark.parametrize("seed", range(40))
def test_titles_that_mean_nothing_are_listed_until_the_user_names_them(read, seed):
    rng = random.Random(seed)
    board = random_board(rng, ["100nF", "4k7"])
    titles = {"designator": "Osa", "x": "Vaaka", "y": "Pysty", "side": "Puoli"}
    titles |= {"value": "Arvo", "package": "Kotelo"}
    order = rng.sample(list(titles), 6)
    rows = [
        [row[role] for role in order] for row in [titles, *(cells(rng, p, "mm") for p in board)]
    ]
    content = written(rng, ["Levy 3"], rows, rng.choice([",", ";", "\t", " ", "xlsx"]))
    with pytest.raises(InputError, match=r"line 2: .*'Kotelo'.*--columns"):
        read(content)
    for columns in (
        [f"{role}={title.upper()}" for role, title in titles.items()],
        [f"{role}={number}" for number, role in enumerate(order, start=1)],
        order,
    ):
        assert_same(read(content, columns=",".join(columns)), board)


# Each list is one part, and no two lists are.
SPELLINGS = [
    ["100nF", "100NF", "100 nF", "0.1uF", "0.1µF"],
    ["4.7µF", "4.7μF", "4u7F", "4,7UF"],
    ["4k7", "4.7K", "4.7kΩ", "4.7k\u2126", "4700 ohm"],
    ["1M", "1MΩ", "1Meg", "1M0"],
    ["1m", "1mΩ", "1mR"],
    ["10k 1%", "10K, 1%"],
    ["10k 5%"],
    ["BC847b", "bc847B"],
    ["BC857B"],
]


@pytest.mark.parametrize("seed", range(40))
def test_kinds_come_through_a_bom_and_a_panel(read, save, seed):
    rng = random.Random(seed)
    kinds = {f"R{number}": rng.randrange(len(SPELLINGS)) for number in range(1, 21)}
    unfitted = rng.sample(list(kinds), 3)
    mark = rng.choice(["{}_{}", "{}-{}", "{}#{}", "{} ({})", "{}:{}", "Board_{1}-{0}"])
    panel = {mark.format(name, copy): name for copy in (1, 2) for name in kinds}
    rows = [f"{name},{i},{i % 7 * 5},0603" for i, name in enumerate(panel)]
    title, yes, no = rng.choice(
        [("DNP", "x", ""), ("Populate", "no", "yes"), ("Huom", "DNP", ""), ("Qty", "0", "1")]
    )
    bom = ["Reference;Value;Comment;" + title]
    for name, kind in kinds.items():
        value = rng.choice(["{};", ";{}"]).format(rng.choice(SPELLINGS[kind]))
        bom.append(f"{rng.choice([name, name.lower()])};{value};{yes if name in unfitted else no}")
    placements = read("\n".join(["Ref,X,Y,Package", *rows]))
    parts, skipped = select(apply_bom(placements, save("\n".join(bom), "bom.csv"), []), None, "")
    assert sorted(panel[row.designator] for row, _ in skipped) == sorted(2 * unfitted)
    found = [{kinds[panel[parts[i].designator]] for i in k.members} for k in group_kinds(parts)]
    fitted = {kind for name, kind in kinds.items() if name not in unfitted}
    assert sorted(map(sorted, found)) == [[kind] for kind in sorted(fitted)]
