"""What files call the two sides of a board."""

import re

from duoplan.planners.boards.words import NO, YES, squashed

_WORDS = {
    "top": "t f top front fcu component comp primary upper oben dessus composant 顶层 顶面 正面",
    "bottom": "b bot bott btm bottom back bcu solder secondary lower copper unten dessous cuivre "
    "底层 底面 反面",
}
_SIDES = {word: side for side, words in _WORDS.items() for word in words.split()}
_NUMBERED = {"1": "top", "2": "bottom", "16": "bottom"}  # Eagle's bottom layer is 16.
_IN_NAMES = {"top": "top", "front": "top", "mnt": "top"} | dict.fromkeys(
    ("bottom", "bot", "back", "mnb"), "bottom"
)
_STATED = re.compile(
    r"\b(?:side|layer)\b[\s\"]*[=:,;\t][\s\"]*([\w.]+)\W*$|"
    r"^\W*(?:(?:parts|components) on (?:the )?)?(top|bottom|front|back)"
    r"(?:[ _-]?(?:side|layer))?(?: (?:parts|components|placements?))?\W*$",
    re.I,
)


def parse_side(text: str) -> str | None:
    """The side that a word names, as in `T`, `B.Cu` or `TopLayer`."""
    word = squashed(text)
    return _SIDES.get(word) or _SIDES.get(re.sub(r"(layer|side|copper|elec|cu)+$", "", word[:40]))


def side_in_cell(text: str) -> str | None:
    """In a column that is known to hold sides, a number names one too."""
    return parse_side(text) or _NUMBERED.get(text.removesuffix(".0"))


def side_if_mirrored(text: str) -> str | None:
    """A mirrored part is on the bottom."""
    word = text.casefold()
    if word in YES or word in ("m", "mirror", "mirrored"):
        return "bottom"
    return "top" if word in NO or word in ("", "-", "unmirrored") else parse_side(text)


def side_in_remark(line: str) -> str | None:
    """As in `## Side : top`, or a heading such as `Bottom side`."""
    stated = _STATED.search(line.rstrip(" \t,;")[:200])
    return parse_side(stated[1] or stated[2]) if stated else None


def side_in_name(name: str) -> str | None:
    """The side that a name tells, as in `main-Top.csv`, `PickPlaceTOP.txt` or `b.mnb`."""
    words = [word.lower() for word in re.findall(r"[A-Z]{3,}(?![a-z])|[A-Z]?[a-z]{2,}", name)]
    sides = [_IN_NAMES.get(re.sub("(side|layer)$", "", word)) for word in words]
    return next(filter(None, reversed(sides)), None)
