"""Comparing people's words loosely, and quoting them briefly."""

import re
import unicodedata
from collections.abc import Iterable

YES = frozenset({"yes", "y", "true", "1", "1.0", "x", "ja", "oui", "是"})
NO = frozenset({"no", "n", "false", "0", "0.0", "nein", "non", "否"})
CHIP_SIZE = r"01005|0201|0402|0603|0805|1008|1206|1210|1806|1812|2010|2220|2512"
# A panel may put its board's number before each designator, as in `Board_2-R1`.
PANEL_PREFIX = re.compile(r"^(?:board|pcb|panel|[bp])?_?\d{1,4}[-_:./](?=[a-z]+\$?\d)", re.I)
# A designator or a range of them, within other text.
NAMES = re.compile(r"\b[A-Za-z]{1,8}\d{1,6}(?:-[A-Za-z]{0,8}\d{1,6})?\b")
_DESIGNATOR = re.compile(r"[A-Za-z][A-Za-z_$]{0,7}\d{1,6}(?:[A-Za-z]|[-_#:.]\w{1,8}| ?\(\d+\))?")


def squashed(text: str) -> str:
    """Without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def is_designator(text: str) -> bool:
    """Whether it has the usual form of a part's name on a board, such as `R12` or `U$1`."""
    return bool(_DESIGNATOR.fullmatch(text))


def family(designator: str) -> str:
    """The letters that tell the sort of part: `r` in R12, and in a panel's Board_1-R12."""
    letters = re.search(r"[a-z]+", PANEL_PREFIX.sub("", designator).casefold())
    return letters[0] if letters else ""


def without_library(package: str) -> str:
    """KiCad writes a package with its library or without: `Resistor_SMD:R_0603`."""
    return package.rpartition(":")[2]


def quoted(text: str) -> str:
    text = text.strip()
    return repr(text if len(text) <= 80 else f"{text[:80]}…")


def listed(names: Iterable[str], most: int = 8) -> str:
    shown = [name if len(name) <= 90 else f"{name[:90]}…" for name in names]
    more = f" and {len(shown) - most:,} more" if len(shown) > most else ""
    return ", ".join(shown[:most]) + more
