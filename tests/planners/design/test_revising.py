"""A board's next revision keeps its reels where they are."""

import pytest

from duoplan.planners import InputError, arrange
from duoplan.planners.design.boards.kinds import group_kinds
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.cells import load_cell
from duoplan.planners.design.filling import build_station
from duoplan.planners.design.revising import kept_feeders, packaged_cell_of
from tests.helpers import edited

CELL = load_cell("default")


def board(*texts):
    rows = [(f"{text}||".split("|")) for text in texts]
    return [
        Placement(name, "top", 5 * n, n % 7, value, "0603", part_numbers=(number,) * bool(number))
        for n, (name, value, number, *_) in enumerate(rows)
    ]


def revised(parts, earlier, cell=CELL):
    kinds = group_kinds(parts)
    return build_station(parts, cell, kinds=kinds, kept=kept_feeders(parts, kinds, earlier, cell))


def places(station):
    return {part.name: station.feeder_by_name[part.feeder].at for part in station.parts}


@pytest.mark.parametrize(
    ("old", "new", "is_kept", "is_doubted"),
    [
        ("C1|100n", "C7|0.1uF", True, False),
        ("C1|1u 16V", "C2|16V 1uF", True, False),
        ("C1|1u|A1", "C2|1u", True, False),
        ("C1|1u", "C1|1u 16V", True, True),
        ("U1|LM358|A1", "U2|Op amp|A1", True, True),
        ("C1|1u|A1", "C1|1u|B2", False, False),
        ("C1|1u 16V", "C1|1u 25V", False, False),
        ("C1|1u", "C2|1u 25V", False, False),
        ("R1|1k", "R1|10k", False, False),
        ("FB1|600R", "R2|600R", False, False),
        ("RT1|10k|NCP18", "R7|10k", False, False),
        ("FB1|600", "F2|600", False, False),
        ("R1|", "C1|", False, False),
        ("C1|C", "C9|C", False, False),
        ("C1|C", "C1|C", True, True),
    ],
)
def test_which_kinds_are_the_same(caplog, old, new, is_kept, is_doubted):
    earlier, parts = build_station(board(old, "D1|red"), CELL), board(new, "D1|red")
    kept = kept_feeders(parts, group_kinds(parts), earlier, CELL)
    assert (0 in kept, 1 in kept, "check that" in caplog.text) == (is_kept, True, is_doubted)


def test_a_word_in_brackets_tells_reels_apart():
    red, green = ([Placement("D1", "top", 0, 0, f"LED ({word})")] for word in ("red", "green"))
    assert not kept_feeders(green, group_kinds(green), build_station(red, CELL), CELL)


def test_a_reel_goes_with_its_part_number_and_keeps_it():
    earlier = build_station(board("R1|1k|A1"), CELL)
    parts = board("R1|1k", "R5|1k|A1")
    assert list(kept_feeders(parts, group_kinds(parts), earlier, CELL)) == [1]
    assert revised(board("R1|1k"), earlier).feeders[0].part_numbers == ("A1",)


def test_feeders_stay_though_the_busiest_kind_changes():
    earlier = build_station(board(*(f"R{n}|{min(n, 5)}k" for n in range(1, 12))), CELL)
    parts = board("R1|1k", "R2|2k", "R5|5k", *(f"C{n}|1u" for n in range(9)))
    assert places(build_station(parts, CELL))["R5"] != places(earlier)["R5"]
    before, after = places(earlier), places(revised(parts, earlier))
    assert all(after[name] == before[name] for name in ("R1", "R2", "R5"))
    assert len({*after.values()}) == 4


def test_a_feeder_for_each_arm_is_kept_with_its_parts():
    texts = [f"C{n}|1u|GRM188" for n in range(14)]
    station = build_station(board(*texts, "R1|1k"), CELL)
    earlier = arrange(station, cell=CELL, second_feeders=1, moves=1e5, cautious=False).station
    assert [feeder.part_numbers for feeder in earlier.feeders].count(("GRM188",)) == 2
    after = places(revised(board(*texts, "R1|1k", "C20|1u|GRM188"), earlier))
    assert places(earlier).items() <= after.items()


def test_the_cell_must_be_the_same():
    earlier = build_station(parts := board("R1|1k", "R2|2k"), load_cell("gx8"))
    assert packaged_cell_of(earlier) == "gx8"
    with pytest.raises(InputError, match="stands in no slot of the cell"):
        revised(parts, earlier, load_cell("tiny-odd"))
    with pytest.raises(InputError, match="give --cell"):
        packaged_cell_of(load_cell("tiny-odd"))


def test_an_edited_cell_is_not_taken_for_the_packaged_one(caplog):
    earlier = build_station(parts := board("R1|1k"), edited(CELL, speed=0, index_time=0.5))
    with pytest.raises(InputError, match=r"'default' in conveyor\.index_time; give --cell"):
        packaged_cell_of(earlier)
    revised(parts, earlier)
    assert "overrules that station's conveyor.index_time" in caplog.text
