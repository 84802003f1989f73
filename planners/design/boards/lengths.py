"""Numbers and units of length, as files write them."""

import re
from decimal import Decimal
from typing import NamedTuple

MILLIMETRES = {
    "mm": Decimal(1),
    "cm": Decimal(10),
    "micron": Decimal("0.001"),
    "mil": Decimal("0.0254"),
    "inch": Decimal("25.4"),
}
_SPELLINGS = {
    "mm": r"mm|millimet(?:er|re)s?|мм|毫米",
    "cm": r"cm|centimet(?:er|re)s?",
    "micron": r"microns?|micromet(?:er|re)s?|[uµμ]m",
    "mil": r"mils?|thous?|th|thousandths(?: of an inch)?",
    "inch": r"inch(?:es)?|in|zoll|pouces?",
}
UNIT = "|".join(_SPELLINGS.values())
_LENGTH = re.compile(
    rf"([-+]?(?:\d{{1,15}}+(?:[.,]\d*+)?|[.,]\d++)(?:e[-+]?\d{{1,2}})?)\s*+({UNIT}|\")?", re.I
)
# A separator of thousands is beyond doubt only if a decimal mark follows, or if it is a space.
_THOUSANDS = re.compile(
    r"[-+]?\d{1,3}(?:([.,])\d{3}(?:\1\d{3})*(?!\1)[.,]\d|([ '’\xa0\u202f])\d{3}(?!\d))"
)
_PLAIN_SIGNS = str.maketrans("−－＋．，", "--+.,")


class Length(NamedTuple):
    number: Decimal
    unit: str | None


def parse_unit(text: str) -> str | None:
    if text == '"':
        return "inch"
    return next((u for u, names in _SPELLINGS.items() if re.fullmatch(names, text, re.I)), None)


def parse_length(text: str) -> Length | None:
    """A number, and the unit written after it if there is one."""
    if not text.isascii():
        text = text.translate(_PLAIN_SIGNS)
    text = text.strip().removeprefix("'")
    if grouped := _THOUSANDS.match(text):
        text = text.replace(grouped[1] or grouped[2], "")
    match = _LENGTH.fullmatch(text)
    if not match:
        return None
    return Length(Decimal(match[1].replace(",", ".")), parse_unit(match[2]) if match[2] else None)


def is_number(text: str) -> bool:
    return parse_length(text) is not None


def unit_in_title(title: str) -> str | None:
    """As in `Mid X (mm)`, `x_mil` or `Xmm`."""
    words = re.findall(rf'(?:(?<![a-z])|(?<=[xy]))({UNIT}|")(?![a-z])', title, re.I)
    return parse_unit(words[-1]) if words else None


def whole_number(text: str) -> int | None:
    """Also as a spreadsheet may write it, such as `2.00`."""
    match = re.fullmatch(r"([-+]?[0-9]{1,9})(?:[.,]0*)?", text.replace("−", "-"))
    return int(match[1]) if match else None
