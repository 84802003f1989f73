"""Files that people take for pick-and-place files, so that a refusal can say what they are."""

import re
from pathlib import Path

from duoplan.planners.errors import InputError

_EXPORT = "export a pick-and-place (centroid) file from the design tool, as CSV or text"
_MACHINE = "a placement machine's own file"
_BY_FIRST_BYTES = {
    b"%PDF": "a PDF document",
    b"\x1f\x8b": "a compressed archive, such as an ODB++ job",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!": "a RAR archive",
    b"SQLite format": "a database",
}
# The first that matches names the file.
_BY_TEXT = {
    r"TF\.FileFunction,Component|^%TO\.C(Rot|Val|Ftp|Mnt),": "a Gerber X3 component file",
    r"%FS[LT][AI]|%MO(MM|IN)\*|^G04 .*\*$": "a Gerber file of artwork",
    r"^M48$": "a drill file",
    r"<(\w+:)?IPC-2581": "an IPC-2581 XML file",
    r"<openpnp-": "an OpenPnP XML file",
    r"<eagle\b": "an Eagle design in XML",
    r"\A\s*+<(!doctype html|html)": "an HTML page",
    r"\A\s*+<(?s:.*)(siplace|asm\b)": f"{_MACHINE} (Siplace XML)",
    r"\A\s*+<(?s:.*)juki": f"{_MACHINE} (Juki XML)",
    r"\A\s*+<(?s:.*)(yamaha|PcbDataFile)": f"{_MACHINE} (Yamaha XML)",
    r"\A\s*+<[?!a-z]": "an XML file",
    r"\A\s*+(\(kicad_|PCBNEW-BOARD)": "a KiCad design",
    r"\A\s*+[!*]PADS-": "a PADS design",
    r"\A\|RECORD=": "an Altium design",
    r"^\$HEADER\s+GENCAD": "a GenCAD file",
    r"^BOARD_FILE +\d": "an IDF board file",
    r"^P  (JOB|UNITS|VER) |^3[12]7\S.*X[-+ ]\d{6}Y": "an IPC-D-356 netlist",
    r"^CMP \d+ -?[\d.]+ -?[\d.]+ -?[\d.]+ [NM] ": "an ODB++ components file",
    r"^Table,No\.,|^EComponent,\d": f"{_MACHINE} (Charmhigh)",
    r"^#Feeder,Feeder ID|^stack,\d+,\d|^comp,\d+,\d|^65535,\d,": f"{_MACHINE} (Neoden)",
    r"^F8 +-?\d+ +-?\d+ .*\nF9 ": f"{_MACHINE} (Mycronic)",
    r"^&B\.|^PCBNAME=": f"{_MACHINE} (Yamaha)",
    r"^\[(PLACEMENTS|FEEDERS)\]": f"{_MACHINE} (Samsung or Hanwha)",
    r"^\[PositionData(<\d+>)?\]": f"{_MACHINE} (Panasonic)",
    r'\A\s*+(\{\s*"|\[\s*[{\[])': "a JSON file",
}
_BY_SUFFIX = {
    r"\.(brd|pcbdoc|pcb|dip|pdsprj|lyt)": "a design tool's own file",
    r"\.(dpv|h[5-8][a-z]|x01|e4[68]|ygx|ssa|crb|mcx)": _MACHINE,
}


def refuse_other_bytes(path: str, content: bytes) -> None:
    for start, what in _BY_FIRST_BYTES.items():
        if content.startswith(start):
            raise _refusal(path, what)
    _refuse_by_suffix(path, content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{path}: an old .xls workbook, or one with a password; save it as .xlsx or CSV"
        )


def refuse_other_text(path: str, text: str) -> None:
    head = text[:20_000]
    for pattern, what in _BY_TEXT.items():
        if re.search(pattern, head, re.M | re.I):
            raise _refusal(path, what)
    if head.count("\0") > len(head) / 50:
        raise _refusal(path, "a binary file")


def refuse_other_archive(path: str, names: list[str]) -> None:
    """Refuse a zip file, with these entries, unless it is a workbook."""
    if "content.xml" in names or "xl/workbook.bin" in names:
        raise InputError(f"{path}: an .ods or .xlsb workbook; save it as .xlsx or CSV")
    if any(name.endswith("matrix/matrix") for name in names):
        raise _refusal(path, "an ODB++ archive")
    if "[Content_Types].xml" not in names:
        raise InputError(
            f"{path}: a zip archive; unpack it, and give the pick-and-place file in it"
        )


def _refuse_by_suffix(path: str, content: bytes) -> None:
    # Text is known by what it says, which is surer.
    if b"\0\0" in content[:4096]:
        for pattern, what in _BY_SUFFIX.items():
            if re.fullmatch(pattern, Path(path).suffix, re.I):
                raise _refusal(path, what)


def _refusal(path: str, what: str) -> InputError:
    return InputError(f"{path}: this is {what}, which is not read; {_EXPORT}")
