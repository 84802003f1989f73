"""Which parts share a feeder, by the file and by a BOM."""

import pytest

from duoplan.planners import InputError
from duoplan.planners.design.boards.bom import apply_bom
from duoplan.planners.design.boards.kinds import group_kinds, kind_notes
from duoplan.planners.design.boards.placements import Placement


def part(text):
    designator, value, package = (text + "|0603").split("|")[:3]
    return Placement(designator, "top", 0, 0, value, package)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("R1|1M", "R2|1m"),
        ("R1|1MR", "R2|1mR"),
        ("R1|1M5%", "R2|1m5%"),
        ("R1|2M2", "R2|2m2"),
        ("R1|1M005", "R2|1m005"),
        ("Y1|10MHz", "Y2|10mHz"),
        ("R1|4.7k", "R2|47k"),
        ("R1|10", "R2|100"),
        ("R1|1k 1%", "R2|1k 0.1%"),
        ("C1|1u 16V", "C2|1u 6V"),
        ("C1|10u", "L1|10u"),
        ("R1|600R", "FB1|600R"),
        ("D1|1N4148", "D2|1N4148W"),
        ("R1|1k|0603", "R2|1k|0805"),
        ("R1|1k", "R2|"),
        ("R1|", "C1|"),
        ("R1||", "R2||"),
        ("C1|C|", "C2|C|"),
        ("C1|C", "L1|C"),
        ("R1|Generic", "C1|Generic"),
        ("U1|=Value", "Q1|=Value"),
        ("R1|Res3|", "R2|Res3|"),
        ("R1|10k", "RT1|10k"),
        ("FB1|600", "F1|600"),
        ("R1|R_Small|", "R2|R_Small|"),
        ("C1|C", "C2|C_Polarized"),
    ],
)
def test_different_parts(first, second):
    kinds = group_kinds([part(first), part(second)])
    assert len({kind.label for kind in kinds}) == 2


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("C1|100n", "C2|100NF"),
        ("R1|10", "R2|10R"),
        ("R1|0R", "R2|0 Ohm"),
        ("R1|2R2", "R2|2.2Ω"),
        ("R1|10k", "PULL_UP|10K"),
        ("Y1|16MHZ", "Y2|16 MHz"),
        ("U1|lm358m|so-8", "U2|LM358M|SO-8"),
        ("D1|Red  LED", "LED2|red led"),
        ("R1|0R", "L1|0R"),
        ("FB1|600R", "E1|600 ohm"),
        ("D1|3.3V", "Z1|3.3 V"),
        ("J1|2 pin", "P1|2 pin"),
        ("R1|R47", "R2|0.47R"),
        ("R1|1k|Resistors:R_0603", "R2|1k|R_0603"),
        ("R1|1k|603", "R2|1k|0603"),
    ],
)
def test_one_part_spelt_two_ways(first, second):
    assert len(group_kinds([part(first), part(second)])) == 1


@pytest.mark.parametrize(
    "title",
    [
        "Name",
        "Comment",
        "MPN",
        "LCSC Part #",
        "Mfr. Part Number",
        "Tolerance",
        "Voltage",
        "Max voltage",
        "Spec",
        "Type",
        "Unit",
    ],
)
def test_any_column_that_tells_parts_apart_counts(read, title):
    rows = read(f"RefDes,X,Y,Value,{title}\nC1,0,0,1u,A1\nC2,20,9,1u,B2\nC3,9,9,1u,a1")
    assert [kind.members for kind in group_kinds(rows)] == [[0, 2], [1]]


@pytest.mark.parametrize(("value", "kinds"), [("LED", 2), ("", 2), ("10k", 1)])
def test_a_description_counts_only_beside_a_vague_value(read, value, kinds):
    rows = read(f"Ref,X,Y,Value,Description\nD1,0,0,{value},red\nD2,20,9,{value},green")
    assert len(group_kinds(rows)) == kinds


def test_a_part_of_no_known_sort_joins_neither_of_two():
    assert len(group_kinds([part(f"{name}|600R") for name in ("R1", "E1", "FB1")])) == 3


def test_the_ratings_in_a_description_count(read):
    texts = "MLCC 6.3V X5R", "MLCC 25V X5R", "Ceramic 25 V (X5R)"
    rows = read("Ref,X,Y,Value,Description" + "".join(f"\nC1,9,9,10u,{text}" for text in texts))
    assert [kind.members for kind in group_kinds(rows)] == [[0], [1, 2]]


@pytest.mark.parametrize(
    "bom",
    [
        "Ref;Value;Notes\nR1-R3;1k;DNP: R2, R3",
        "Ref;Value;DNP\nR1 R2 R3;1k;R2-R3",
        "Ref;Value\nR1;1k\nDo not populate;\nR2;1k\nR3;2k",
        "Ref;Value\n;DNP parts\nR2 R3;1k\nOthers;\nR1;2k",
        "Ref;Value;DNP status\nR1;1k;no\nR2 R3;1k;yes",
    ],
)
def test_a_bom_may_leave_out_some_parts_of_a_kind(save, bom):
    parts = apply_bom([part(f"R{n}|") for n in (1, 2, 3)], save(bom), [])
    assert [p.marked_unfitted for p in parts] == [False, True, True]


def test_a_letter_is_a_panels_mark_unless_the_board_has_the_bare_name_too(save):
    parts = [part(f"{name}|") for name in ("R1A", "R1B", "R2", "R2A")]
    found = apply_bom(parts, save("Ref,Value\nR1,1k\nR2,2k"), [])
    assert [p.value for p in found] == ["1k", "1k", "2k", ""]


def test_grouping_by_package_alone_is_warned_of():
    def notes(parts):
        return kind_notes(parts, group_kinds(parts))

    assert "by package alone" in notes([part("U1|"), part("U2|")])[0]
    assert "by package alone" in notes([part(f"C{n}|C_0603|C_0603") for n in (1, 2)])[0]
    assert "by package alone" in notes([part("C1|C"), part("C2|C")])[0]
    assert notes([part("U1|a"), part("U2|a")]) == []


@pytest.mark.parametrize(
    "names", ["R1-R3", "r1-3", "R1 - R3", "R1..R3", "R1~R3", "R1 R2 R3", '"R1,\nR2, R3"', "R1;R2-3"]
)
def test_lists_of_designators(save, names):
    bom = save(f"Value,Designator\n1k,{names}\n2k,R4")
    parts = apply_bom([part(f"R{n}|") for n in (1, 2, 3, 4)], bom, [])
    assert [p.value for p in parts] == ["1k", "1k", "1k", "2k"]


def test_a_list_of_designators_may_run_on_over_lines(save):
    bom = save("Item\tQuantity\tReference\tPart\n______\n1\t3\tC1,C2,\t1u\n\t\tC3\n")
    assert apply_bom([part("C3|")], bom, [])[0].value == "1u"


def test_a_bom_erases_nothing_and_its_contradictions_are_told(save, notes):
    bom = save("Ref,Value,Package\nR1 R2,,\nR3 R4,5k,\nR4,6k,\nR5,5k,")
    parts = [part(text) for text in ("R1|1k", "R2|2k", "R3|3k", "R4|", "R5|", "R6|")]
    assert len(group_kinds(apply_bom(parts, bom, notes))) == 6
    assert [note.rpartition(": ")[2] for note in notes] == [
        "R6.",
        "R4 (5k and 6k).",
        "R3 (3k and 5k).",
    ]


def test_a_boms_parts_that_have_no_position_are_told(save, notes):
    bom = save("Ref,Value\nR1 R2,1k\nJ1,USB\nR3,DNP\nFID1,Fiducial\nTotal,")
    apply_bom([part("R1|")], bom, notes)
    assert [note.rpartition("no position")[2] for note in notes] == [
        " here, and are not placed: R2, J1."
    ]


def test_a_bom_that_names_a_panels_parts_is_taken_at_its_word(save):
    bom = save("Ref,Value\nR1-2,1k\nR1,2k\nR2,3k")
    parts = apply_bom([part("R1-2|"), part("R1-3|"), part("R2|")], bom, [])
    assert [p.value for p in parts] == ["1k", "2k", "3k"]


def test_a_boms_columns_can_be_named(save):
    bom = save("Osat;Arvo\nR1,R2;1k")
    with pytest.raises(InputError, match=r"'Osat', 'Arvo'.*--bom-columns"):
        apply_bom([part("R2|")], bom, [])
    for columns in ("designator=Osat,value=Arvo", "designator,value"):
        assert apply_bom([part("R2|")], bom, [], columns=columns)[0].value == "1k"


def test_a_range_cannot_expand_past_the_limit(save):
    with pytest.raises(InputError, match=r"line 2: .* limit of 20,000"):
        apply_bom([part("R1|")], save("Ref,Value\nR1-R999999,1k"), [])
