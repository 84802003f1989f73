"""Units, sides, encodings and refusals."""

import io
import zipfile

import pytest

from duoplan.planners import InputError
from duoplan.planners.design.boards.placements import Placement

TWO_PARTS = "Ref,X,Y\nC1,0,0\nC2,100,50\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Ref,X,Y\nC1,1,2\n\nC2,oops,3", "line 4: cannot read x, as 'oops'"),
        ("Ref,X,Y\nC1,1,2\nC2", "line 3: cannot read x, as it is missing"),
        ("Ref,X,Y\nGND,a,b\nC1,1,2", "line 2"),
        ("Ref,X,Y\nC1,1,5,2,5", "line 2: 5 cells in 3 columns"),
        ("C1 1 oops 0 a b\nC2 20 3 0 a b", "line 1"),
        ('Ref,X,Y\nC1,"1,250",2.5', "line 2: in '1,250', ',' may mark decimals or thousands"),
        ('Ref,X,Y\nC1,"1,250",980', "decimals or thousands"),
        ('Ref,X,Y\nC1,1,"2\nC2,3,4', "line 2: a quote is never closed"),
        ("Ref,X,Y,Side\nC1,1,2,inner", "line 2: the side 'inner'"),
        ("Ref,X,Y,Side\nC1,1,2,top\nC2,9,9,", "line 3: it names no side"),
        ("Ref,X,Y\nC1,0,0\nC2,900000,1", "--unit"),
        ("Ref,X,Y\nC1,0.5,0.4\nC2,1.2,0.6\nC3,1.7,1.1", "in doubt; give --unit"),
        ("Ref,Across,Up,Side\nC1,1,2,top", "no column for x, y among the titles 'Ref', 'Across'"),
        ("C1,a,1.5,2.5,b,3.5,4.5", "in doubt.*--columns"),
        ("C1,a,top,0,45,90", "in doubt.*--columns"),
        ("C1,220,1.5,2.5,90", "in doubt.*--columns"),
        ("# Osa Pysty Vaaka Kulma\nR1 12 8 90", "line 1: .*'Osa', 'Pysty'"),
        ("Designator,Value,Qty\nC1,1u,1", "bill of materials"),
        ("Ref,X,Y\n", "0 rows"),
        ("", "found no table"),
        ("%FSLAX46Y46*%\n%MOMM*%", "Gerber file of artwork"),
        ('<?xml version="1.0"?>\n<IPC-2581 revision="C">', "IPC-2581"),
        ("<openpnp-job>", "OpenPnP XML"),
        ("(kicad_pcb (version 4)\n(at 1 2 0)", "KiCad design"),
        ("P  JOB a\n327GND R1 -1 A01X+001000Y+002000", "IPC-D-356"),
        ("UNITS=MM\nCMP 0 1.5 2.5 90 N R1 1k ;", "ODB"),
        ("separated\nTable,No.,ID,DeltX,DeltY\nStation,0,1,0,0", r"machine.*Charmhigh"),
        ("#Feeder,Feeder ID,Type\nstack,1,0,1,4.5", r"machine.*Neoden"),
        ("F1 a\nF8 1000 2000 0 0 N N 1k\nF9 R1", r"machine.*Mycronic"),
        (b"\x01\x00\x00\x00\x07" * 50, "binary"),
        (b"\xd0\xcf\x11\xe0" + bytes(50), r"old \.xls"),
        pytest.param("Ref,X,Y\n" + "C,1,2\n" * 30_000, "limit of 20,000", id="rows"),
        pytest.param("Ref,X,Y\n" + '"a ' * 30_000, "20,000 characters", id="line"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("entry", "size", "message"),
    [
        ("sheet.xml", 30_000_000, "limit of 20 MB"),
        ("job/matrix/matrix", 1, "ODB"),
        ("top.pos", 1, "unpack it"),
    ],
)
def test_zip_files_that_are_not_read(read, entry, size, message):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(entry, " " * size)
    with pytest.raises(InputError, match=message):
        read(file.getvalue())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": "desgnator=1"}, "Did you mean 'designator'"),
        ({"columns": "x=1,x=2"}, "names x twice"),
        ({"columns": "x=2,y=2"}, "one column two roles"),
        ({"columns": "value=Arvo"}, "names the column 'Arvo', but the titles are 'Ref'"),
        ({"columns": "value=9"}, "column 9, and there are 3"),
        ({"encoding": "klingon"}, "no encoding 'klingon'"),
        ({"encoding": "hex"}, "no encoding 'hex'"),
        ({"sheet": "Top"}, "not a workbook"),
    ],
)
def test_options_that_cannot_apply(read, options, message):
    with pytest.raises(InputError, match=message):
        read(TWO_PARTS, **options)


def test_columns_name_those_of_a_file_with_no_header(read):
    rows = read("7.5 a C1 20 0603\n30 b C2 5 0603", columns="y,-,ref,x,package")
    assert rows[0] == Placement("C1", "top", 20, 7.5, "", "0603")


@pytest.mark.parametrize("header", ["Ref X Y Val Footprint", "Ref Val Footprint X Y"])
def test_titles_a_space_apart_are_not_taken_for_one(read, header):
    cells = {"Ref": "R1", "X": "10", "Y": "20", "Val": "1k", "Footprint": "R0603"}
    rows = read(f"{header}\n{' '.join(map(cells.get, header.split()))}")
    assert rows == [Placement("R1", "top", 10, 20, "1k", "R0603")]


def test_a_side_under_an_unknown_title_is_found_and_other_such_titles_are_told(read, notes):
    assert read("Ref,X,Y,Puoli,Val,Laji\nC1,0,0,Top,1u,a\nC2,30,9,Bottom,2u,b")[1].side == "bottom"
    assert "'Laji' are not understood" in notes[1]


def test_with_no_column_of_values_an_unknown_one_tells_parts_apart(read, notes):
    rows = read("Ref,X,Y,Package,Arvo,Nopeus\nC1,0,0,0603,1u,50\nC2,30,9,0603,2u,60")
    assert [(row.value, row.details) for row in rows] == [("1u", ()), ("2u", ())]
    assert "--columns ignore=5 overrules" in notes[0]


@pytest.mark.parametrize(
    ("content", "name", "side"),
    [
        ("Side: Bottom, Units: mm\n" + TWO_PARTS, "a.csv", "bottom"),
        ("Layer: Bottom Layer\n" + TWO_PARTS, "a.csv", "bottom"),
        ("Placement report for the bottom side\n" + TWO_PARTS, "a.csv", "bottom"),
        ("Side: bottom (seen from the top)\n" + TWO_PARTS, "a.csv", "bottom"),
        ("Side: bottom and top\n" + TWO_PARTS, "a.csv", "top"),
        ("X is negated on the bottom side\n" + TWO_PARTS, "a.csv", "top"),
        (TWO_PARTS, "a-B.Cu.pos", "bottom"),
        ("Ref,X,Y,Bottom\nC1,0,0,no\nC2,30,9,yes", "a.csv", "bottom"),
        ("Ref,X,Y,IsMirrored\nC1,0,0,False\nC2,30,9,True", "a.csv", "bottom"),
        ("Ref,X,Y,Side No.\nC1,0,0,1\nC2,30,9,2", "a.csv", "bottom"),
        ("Ref,X,Y,Layer\nC1,0,0,N\nC2,30,9,M", "a.csv", "bottom"),
        ("Ref,X,Y,Сторона\nC1,0,0,Верх\nC2,30,9,Низ", "a.csv", "bottom"),
        ("C1 1.5 2 0 b 1u 0603\nC2 30 9 0 b 2u 0603", "a.txt", "bottom"),
        ("UUNITS = MILS\nC1\t15\t2\t0\tC0603\nC2\t300\t9\t0\tm\tC0603", "a.txt", "bottom"),
    ],
)
def test_ways_to_say_the_side(read, content, name, side):
    assert read(content, name)[-1].side == side


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("ID,X,Y\nC1,0,0\nC2,30,9", ["C1", "C2"]),
        ("ID,X,Y,Osa\n1,0,0,C1\n2,30,9,C2", ["C1", "C2"]),
        ("LED_A 1.5 2 0 R0603\nLED_B 30 9.5 90 R0805", ["LED_A", "LED_B"]),
        ("1k 1.5 2 0 R1\n2k 30 9.5 90 R2", ["R1", "R2"]),
        ("UUNITS = MILS\n   5 5 0 DOT\nR7 140 91 90 RES\nR8 14 91 0 RES", ["", "R7", "R8"]),
        ("Ref\tX\tY\nC1\t0\t0\tsee me\nC2\t30\t9", ["C1", "C2"]),
        ('Ref,Val,X,Y\nP1,"Pin .1", 6 ways",0,0\nP2,LCD 2",30,9', ["P1", "P2"]),
    ],
)
def test_every_row_gets_its_own_designator(read, content, names):
    assert [row.designator for row in read(content)] == names


def test_the_designators_are_under_whichever_vague_title_has_them(read):
    for header in ("Name,Component", "Component,Name", "Osa,Name"):
        row = read(f"{header},X,Y\nU1,op amp,0,0\nU2,op amp,20,9")[0]
        assert (row.designator, row.value) == ("U1", "op amp")


@pytest.mark.parametrize(
    ("content", "x_mm"),
    [
        ("Power unit 10 in 1\n" + TWO_PARTS, 100),
        ("Unit made in Milan\n" + TWO_PARTS, 100),
        ("C:\\units\\in\\a.csv\n" + TWO_PARTS, 100),
        ("Thickness (mil)\n" + TWO_PARTS, 100),
        ("Ref,X,Y,Side\nC1,0,0,top\nC2,１０．５,9,Ｔｏｐ", 10.5),
        ("Ref;X;Y\nC1;0;0\nC2;10,125;9,500", 10.125),
        ("UUNITS = MICRONS\nU6 61300.0 4", 61.3),
        ("Ref,X,Y\nC1,22.3,-13.1\nC2,23,-13.4", 23),
        ("Units: 0.1 mm\n" + TWO_PARTS, 10),
        ("Units: height in mm, X/Y in mil\n" + TWO_PARTS, 2.54),
        ("Positions are in thousandths of an inch\n" + TWO_PARTS, 2.54),
        ("Ref,X (m),Y (m)\nC1,0,0\nC2,0.1,0.05", 100),
        ("UUNITS = NANOMETERS\nU6 61300000 4", 61.3),
        ("Labcenter Proteus\nRef,X,Y\nC1,50,50\nC2,200,300", 5.08),
        ("Ref,X-Loc,Y-Loc,Side,Type\nC1,50,50,1,1\nC2,200,300,1,1", 5.08),
        ("Units,mil,\n" + TWO_PARTS, 2.54),
        (TWO_PARTS + "# All coordinates in mils", 2.54),
        ("Ref,X,Y\n,mil,mil\nC1,0,0\nC2,100,50", 2.54),
        ("Ref,X,Y,Unit\nC1,0,0,mil\nC2,100,50,mil", 2.54),
        ("C1,0,0,0,mil,1u,0603\nC2,100,50,90,mil,2u,0603", 2.54),
        ("Board size: 20 x 10 mm, Units: mil\n" + TWO_PARTS, 2.54),
        ("Ref,Xmil,Ymil\nC1,0,0\nC2,100,50", 2.54),
        ('Ref,X (mil),Y (mil)\nC1,0,0\nC2,"1,000.0",50.5', 25.4),
        ("# Unit = mm\nRef,X,Y\nC1,0,0\n# Unit = inches\nRef,X,Y\nC2,2,1", 50.8),
        ("Ref,X,Y\nC1,1,1\nC2,5.5,3\nC3,3,2", 3),
        ("Ref,X,Y\nC1,1,1\nC2,1.1,1.1\nC3,2.1,2\nC4,2,2", 50.8),
    ],
)
def test_units(read, content, x_mm):
    assert read(content)[-1].x_mm == pytest.approx(x_mm)


@pytest.mark.parametrize(
    ("content", "x_mm", "warning"),
    [
        ("UUNITS = MILS\n" + TWO_PARTS, 1000, "states mil, but --unit cm overrules"),
        ("Ref,X (in),Y (in)\nC1,0,0\nC2,100,50", 1000, "states inch, but --unit cm overrules"),
        ("Ref,X,Y\nC1,0mm,0mm\nC2,100mm,50mm", 100, "--unit cm is not used"),
        ("Ref,X,Y,Unit\nC1,0,0,mil\nC2,100,50,mil", 2.54, "--unit cm is not used"),
        ("Units: cm\n" + TWO_PARTS, 1000, ""),
        (TWO_PARTS, 1000, ""),
    ],
)
def test_the_unit_option_yields_only_to_a_rows_own(read, notes, content, x_mm, warning):
    assert read(content, unit="cm")[1].x_mm == x_mm
    warnings = [note for note in notes if note.startswith("Warning")]
    assert [warning in note for note in warnings] == ([True] if warning else [])


@pytest.mark.parametrize("gap", ", ")
def test_a_side_between_x_and_y(read, gap):
    rows = read("R1,10.5,Top,2.5,90,1k,0603\nR2,30,Bottom,20,0,2k,0603".replace(",", gap))
    assert rows[1] == Placement("R2", "bottom", 30, 20, "2k", "0603", angle=0)


def test_a_unit_that_is_not_understood_is_told(read, notes):
    read("Units: furlongs\n" + TWO_PARTS)
    assert "'furlongs' on line 1 is not understood" in notes[-2]


def test_the_unit_and_side_that_only_the_numbers_and_the_name_tell(read, notes):
    rows = read("C1 0 0 0 a b\nC2 3000 1000 0 a b", "b.mnb")
    assert rows[1] == Placement("C2", "bottom", 76.2, 25.4, "a", "b", angle=0, exporter="Eagle")
    assert "only mil" in notes[-1]


def test_the_side_option_yields_to_the_contents_but_not_to_the_name(read, notes):
    assert read("## Side : top\n" + TWO_PARTS, side="bottom")[0].side == "top"
    assert read(TWO_PARTS, "top-hat.csv", side="bottom")[0].side == "bottom"
    assert "its name says top" in notes[-2]


def test_headings_give_sides_and_other_prose_is_passed_over_aloud(read, notes):
    rows = read("Ref,X,Y\nTop side\nC1,0,0\nBottom side\nC2,20,9\nTotal,20,9")
    assert [row.side for row in rows] == ["top", "bottom"]
    assert "6 ('Total,20,9')" in notes[0]


@pytest.mark.parametrize(
    ("encoding", "value"), [("cp1251", "10 кОм"), ("gbk", "电阻"), ("cp949", "저항")]
)
def test_a_named_code_page(read, encoding, value):
    content = f"Ref,X,Y,Value\nR1,1,2,{value}".encode(encoding)
    assert read(content, encoding=encoding)[0].value == value
    with pytest.raises(InputError, match="line 2: this is not utf-8 text"):
        read(content, encoding="utf-8")


def test_a_byte_order_mark_is_believed_over_the_option(read, caplog):
    assert len(read(TWO_PARTS.encode("utf-16"), encoding="cp1251")) == 2
    assert "marked as utf-16" in caplog.text


def test_a_value_may_hold_commas_quotes_and_line_ends(read):
    assert read("D1, 1, 2, 90, AB,115, SOD\nC1, 20, 9, 0, 1u, 0603")[0].value == "AB,115"
    assert read('Ref,X,Y,Value\nJ1,1,2,"a ""b""\nc"\nJ2,20,9,d')[0].value == 'a "b" c'
