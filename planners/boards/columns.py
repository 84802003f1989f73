"""What exporters call their columns, units and sides."""

import re
from decimal import Decimal

# For each role, its spellings without case or punctuation, the most trusted first.
_SPELLINGS = {
    "designator": "designator designators refdes referencedesignator reference "
    "references ref refs partid part parts component element name",
    "x": "midx centerx centrex centroidx xcenter posx positionx "
    "xpos xposition locationx xloc symx xcoord coordx x",
    "y": "midy centery centrey centroidy ycenter posy positiony "
    "ypos yposition locationy yloc symy ycoord coordy y",
    "side": "side layer tb topbottom boardside",
    "value": "value val comment partnumber mpn device name",
    "package": "package footprint pattern",
    "angle": "rotation rot rotate angle orientation",
    "omit": "dnp dni donotpopulate",
    "fit": "populate populated fitted mount",
}
_OTHER_NUMBERS = {"refx", "refy", "padx", "pady", "pins"}
MILLIMETRES = {"mm": Decimal(1), "mil": Decimal("0.0254"), "inch": Decimal("25.4")}
_UNIT = r"mm|millimet(?:er|re)s?|mils?|thou|inch(?:es)?|in"
_NUMBER = re.compile(rf"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d{{1,2}})?)\s*({_UNIT}|\")?", re.I)
_SIDES = {
    "top": "top t toplayer topside fcu f front topcopper componentside mnt",
    "bottom": "bottom b bot bottomlayer bottomside bcu back bottomcopper solderside mnb",
}


def _word(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _heading(title: str) -> str:
    return _word(re.sub(rf"[(\[].*|[ _](?:{_UNIT})\s*$", "", title, flags=re.I))


def roles(header: list[str]) -> list[str]:
    """Each column's role; `number` or `text` if it has none."""
    headings = [_heading(title) for title in header]
    found = ["number" if heading in _OTHER_NUMBERS else "text" for heading in headings]
    for role, spellings in _SPELLINGS.items():
        matches = (
            i for name in spellings.split() for i, heading in enumerate(headings) if heading == name
        )
        if (index := next((i for i in matches if found[i] == "text"), None)) is not None:
            found[index] = role
    return found


def unit_in(text: str) -> str | None:
    """The last unit that stands as a word of its own in a heading."""
    words = re.findall(rf"(?<![a-z])({_UNIT})(?![a-z])", text.casefold())
    if not words:
        return None
    return (
        "mil" if words[-1] in ("mil", "mils", "thou") else "mm" if words[-1][0] == "m" else "inch"
    )


def parse_length(text: str) -> tuple[Decimal, str | None] | None:
    """A number, and the unit written after it if there is one."""
    match = _NUMBER.fullmatch(text.strip().replace("−", "-"))
    if not match:
        return None
    return Decimal(match[1].replace(",", ".")), unit_in((match[2] or "").replace('"', "inch"))


def parse_side(text: str) -> str | None:
    return next((side for side, names in _SIDES.items() if _word(text) in names.split()), None)


def side_in_name(name: str) -> str | None:
    """The side that a file's name tells, as in `main-Top.csv`, `PickPlaceTOP.txt` or `b.mnb`."""
    words = re.findall(r"[A-Z]{3,}(?![a-z])|[A-Z]?[a-z]{2,}", name)
    return next(filter(None, map(parse_side, reversed(words))), None)
