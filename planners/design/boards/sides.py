"""What files call the two sides of a board."""

import re

from duoplan.planners.design.boards.words import NO, YES, squashed

_WORDS = {
    "top": "t f top front fcu component comp primary upper oben oberseite vorne dessus composant "
    "arriba superior sopra superiore верх верхний верхняя 顶层 顶面 正面 表 表面 상면",
    "bottom": "b bot bott btm bottom back bcu solder secondary lower copper unten unterseite "
    "hinten dessous cuivre abajo inferior sotto inferiore низ нижний нижняя 底层 底面 反面 背面 "
    "裏 裏面 하면",
}
_SIDES = {word: side for side, words in _WORDS.items() for word in words.split()}
# Eagle's bottom layer is 16; `m` and `n` stand for mirrored and not.
_CODES = {"1": "top", "2": "bottom", "16": "bottom", "n": "top", "m": "bottom"}
_IN_NAMES = dict.fromkeys(("top", "front", "mnt"), "top") | dict.fromkeys(
    ("bottom", "bot", "btm", "back", "mnb"), "bottom"
)
_SIDE = "(top|bottom|front|back)"
_STATEMENTS = [
    re.compile(pattern, re.I)
    for pattern in (
        # `Side: bottom`, but not `Side: top and bottom`.
        rf"\b(?:side|layer)\b[\s\"]*[=:,;\t][\s\"]*([\w.]++)(?!\W*(?:and |or )?{_SIDE}\b)",
        rf"^\W*(?:(?:parts|components) on (?:the )?)?{_SIDE}"
        r"(?:[ _-]?(?:side|layer))?(?: (?:parts|components|placements?))?\W*$",
        rf"(?:report|file|list|data|locations|positions)(?: for| of|\W+)(?: the)? ?{_SIDE}"
        r" (?:side|layer)\W*$",
    )
]


def parse_side(text: str) -> str | None:
    """The side that a word names, as in `T`, `B.Cu` or `TopLayer`."""
    word = squashed(text)
    return _SIDES.get(word) or _SIDES.get(re.sub(r"(layer|side|copper|elec|cu)+$", "", word[:40]))


def side_in_cell(text: str) -> str | None:
    """In a column that is known to hold sides, a code names one too."""
    return parse_side(text) or _CODES.get(text.lower().removesuffix(".0"))


def side_if_mirrored(text: str) -> str | None:
    """A mirrored part is on the bottom."""
    word = text.casefold()
    if word in YES or word in ("m", "mirror", "mirrored"):
        return "bottom"
    return "top" if word in NO or word in ("", "-", "unmirrored") else parse_side(text)


def side_in_remark(line: str) -> str | None:
    """As in `## Side : top`, or a heading such as `Bottom side`."""
    matches = (pattern.search(line.rstrip(" \t,;")[:200]) for pattern in _STATEMENTS)
    return next((parse_side(match[1]) for match in matches if match), None)


def side_in_name(name: str) -> str | None:
    """The side that a name tells, as in `main-Top.csv`, `PickPlaceTOP.txt` or `b.mnb`."""
    if layer := re.search(r"(?<![A-Za-z])[FB][._]Cu(?![a-z])", name):
        return parse_side(layer[0])
    words = [word.lower() for word in re.findall(r"[A-Z]{3,}(?![a-z])|[A-Z]?[a-z]{2,}", name)]
    sides = [_IN_NAMES.get(re.sub("(side|layer)$", "", word)) for word in words]
    return next(filter(None, reversed(sides)), None)
