import io
import zipfile

import openpyxl
import pytest

from duoplan.planners import InputError

HEADER = ["Designator", "Mid X", "Mid Y", "Comment", "Footprint"]


def workbook(**sheets):
    """Each sheet with so many parts."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, count in sheets.items():
        sheet = book.create_sheet(name)
        sheet.append(HEADER if count else ["Made on Monday"])
        for number in range(1, count + 1):
            sheet.append([f"R{number}", 10 * number, 7 * number, "1k", "0603"])
    return book


def test_a_hidden_sheet_is_read_only_when_chosen(read, notes):
    book = workbook(Old=2, Cover=0, Now=6)
    book["Old"].sheet_state, book.active = "hidden", 1
    assert len(read(book)) == 6
    assert "hidden sheets are not read ('Old')" in notes[0]
    assert len(read(book, sheet="old")) == len(read(book, sheet="1")) == 2
    with pytest.raises(InputError, match="Did you mean 'Now'"):
        read(book, sheet="Nov")


def test_several_sheets_need_a_choice_unless_they_are_the_two_sides(read):
    with pytest.raises(InputError, match=r"'A', 'B'.*--sheet"):
        read(workbook(A=2, B=3))
    sides = [row.side for row in read(workbook(Top=2, Bottom=3), side="bottom")]
    assert sides == ["top"] * 2 + ["bottom"] * 3


def test_a_merged_cell_holds_for_each_of_its_rows(read):
    book = workbook(A=4)
    book["A"]["D3"] = "2k"
    book["A"].merge_cells("D3:D4")
    assert [row.value for row in read(book)] == ["1k", "2k", "2k", "1k"]


def test_hidden_rows_are_read_and_told(read, notes):
    book = workbook(A=3)
    book["A"].row_dimensions[3].hidden = True
    assert len(read(book)) == 3
    assert "hidden rows (3)" in notes[0]


@pytest.mark.parametrize("address", ["A3", "B3", "D3", "B1"])
def test_a_formula_with_no_stored_value_is_refused_where_it_matters(read, address):
    book = workbook(A=3)
    book["A"]["F1"], book["A"]["F2"] = "Price", "=1+1"
    assert len(read(book)) == 3
    book["A"][address] = "=1+1"
    with pytest.raises(
        InputError, match=f"line {address[1]}: cell {address} is a formula with no stored"
    ):
        read(book)


def test_numbers_are_read_as_they_are_shown(read):
    book = workbook(A=2)
    sheet = book["A"]
    sheet["E2"], sheet["E2"].number_format = 603, "0000"
    sheet["B2"].number_format = '0.0" mil"'
    assert (read(book)[0].package, read(book)[0].x_mm) == ("0603", 0.254)


@pytest.mark.parametrize(
    ("entry", "old", "new"),
    [
        ("xl/styles.xml", b"<xf ", b'<xf xxid="1" '),
        ("xl/styles.xml", b'<family val="2"', b'<family val="99"'),
        ("xl/styles.xml", b'patternType="gray125"', b'patternType="plaid"'),
        ("xl/workbook.xml", b"<workbookView ", b'<workbookView WindowWidth="1" '),
        ("xl/worksheets/sheet1.xml", b"<sheetView ", b'<sheetView odd="1" '),
        ("xl/worksheets/sheet1.xml", b"<pageMargins ", b'<pageMargins odd="1" '),
        ("docProps/core.xml", b'W3CDTF">', b'W3CDTF">on '),
    ],
)
def test_looks_and_properties_do_not_matter(read, save, entry, old, new):
    book = openpyxl.Workbook()
    for row in (["Ref", "X", "Y", "Package"], ["R1", 5, 9, 603]):
        book.active.append(row)
    book.active["D2"].number_format = "0000"
    with zipfile.ZipFile(save(book)) as given, zipfile.ZipFile(odd := io.BytesIO(), "w") as copy:
        assert old in given.read(entry)
        for name in given.namelist():
            copy.writestr(name, given.read(name).replace(old, new if name == entry else old))
    assert read(odd.getvalue())[0].package == "0603"
