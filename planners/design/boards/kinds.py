"""Which parts are the same kind, and so share a feeder."""

import re
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.words import CHIP_SIZE, family, listed, without_library

_POWERS = {"p": -12, "n": -9, "u": -6, "m": -3, "": 0, "r": 0, "k": 3, "M": 6, "meg": 6, "g": 9}
# As in 100nF, 0.1 u, 4k7 and 1M5%. Three digits after the letter make a type, such as 1N4148.
_QUANTITY = re.compile(
    r"(?<![^\W_])(?<![.])(?!0\d)(?P<whole>\d{1,9}(?:\.\d{1,9}|,\d{1,3})?|\.\d{1,9})"
    r"(?: ?(?P<prefix>meg|[pnumkgr])(?P<fraction>\d{1,2}(?![\d%]))?)?"
    r"(?: ?(?P<unit>ohms?|hz|[Ωrfhvaw]))?(?![^\W\d_]|\.\d)(?!(?<=\d)\d)",
    re.I,
)
_USUAL_UNIT = {"c": "f", "l": "h", "r": "Ω"}
_BEADS = {"l", "fb", "fl", "fer", "bead"}
_RATING = re.compile(
    r"(?<![\w.])[\d./]+ ?(?:[mk]?[vw]|%)(?!\w)|\b(?:x[5-8][rs]|c0g|np0|y5v)\b", re.I
)


@dataclass(frozen=True)
class Kind:
    label: str
    members: list[int]
    """The indices of its parts."""


def group_kinds(parts: list[Placement]) -> list[Kind]:
    """In the order of their first parts. A part of which nothing is known is a kind of its own."""
    groups: dict[object, list[int]] = defaultdict(list)
    for index, part in enumerate(parts):
        groups[_identity(part) or index].append(index)
    firsts = [parts[members[0]] for members in groups.values()]
    uses = Counter(map(_short_label, firsts))
    return [
        Kind(_short_label(part) if uses[_short_label(part)] == 1 else _full_label(part), members)
        for part, members in zip(firsts, groups.values(), strict=True)
    ]


def kind_notes(parts: list[Placement], kinds: list[Kind]) -> list[str]:
    """What the grouping of these parts takes on trust."""
    notes, unknown, by_package, respelt = [], 0, [], []
    for kind in kinds:
        first = parts[kind.members[0]]
        # A name such as `CAP_0603` that repeats the package says nothing more.
        generic = set(_texts(first)) == {first.package} and re.search(CHIP_SIZE, first.package)
        if generic or not _texts(first):
            unknown += not first.package
            by_package += [parts[i].designator for i in kind.members if len(kind.members) > 1]
        elif len(values := dict.fromkeys(parts[i].value for i in kind.members)) > 1:
            respelt.append(" = ".join(list(values)[:4]))
    if unknown:
        notes.append(
            f"Parts with no value or package ({unknown}) get a feeder each; --bom groups them."
        )
    if by_package:
        notes.append(
            f"Warning: {len(by_package)} parts have no value, and are grouped by package alone, "
            f"so different parts may share a feeder ({listed(by_package, 4)}); --bom gives values."
        )
    if respelt:
        notes.append(f"Taken as one kind, though spelt differently: {listed(respelt, 4)}.")
    return notes


def same_value(first: str, second: str, designator: str) -> bool:
    letters = family(designator)
    return _spelling(first, letters) == _spelling(second, letters)


def _texts(part: Placement) -> list[str]:
    texts = [text for text in (part.value, *part.details, *part.part_numbers) if text]
    # A description is free prose, so all of it counts only beside a value as vague as `LED`.
    if not any(re.search(r"\d", text) for text in texts if text != part.package):
        return [*texts, part.description] if part.description else texts
    return texts if part.part_numbers else texts + _RATING.findall(part.description)


def _identity(part: Placement) -> tuple[object, ...] | None:
    letters = family(part.designator)
    package = _plain(without_library(part.package)).casefold()
    package = f"0{package}" if package in ("201", "402", "603", "805") else package
    texts = {_spelling(text, letters) for text in _texts(part) if text != part.package}
    category = part.category.casefold()
    if texts:
        return frozenset(texts), package, category
    # With only a package to go by, R1 and C1 are still different parts.
    return (letters, package, category) if package else None


def _plain(text: str) -> str:
    # NFKC makes one letter of the two micro signs, and one of the two ohm signs.
    return " ".join(unicodedata.normalize("NFKC", text).replace("μ", "u").split())


@lru_cache(maxsize=4096)
def _spelling(text: str, letters: str) -> str:
    """The same for all ways of writing one value."""

    def quantity(match: re.Match[str]) -> str:
        whole, prefix = match["whole"].replace(",", "."), match["prefix"] or ""
        if match["fraction"] and "." in whole:
            return f"{whole}e{_POWERS.get(prefix, prefix.lower())}:{match['fraction']}"
        prefix = prefix if prefix in _POWERS else prefix.lower()
        number = Decimal(f"{whole}.{match['fraction']}" if match["fraction"] else whole)
        unit = re.sub("ohms?|r|ω", "Ω", (match["unit"] or "").lower())
        if not unit and prefix in ("r", "k", "M", "meg"):
            unit = "Ω"
        elif not unit and match.start() == 0:
            # 10u is a capacitor in C1, and an inductor in L1.
            unit = _USUAL_UNIT.get(letters[:1] if prefix else letters, letters)
        if unit == "Ω" and letters in _BEADS:
            unit = "bead"
        return f"<{number.scaleb(_POWERS[prefix]).normalize():f}{unit}>"

    if len(text) > 200:
        return text
    text = re.sub(r"^[Rr](?=\d{1,3}$)", "0.", text) if letters == "r" else text  # R47 is 0.47 Ω.
    spelt = _QUANTITY.sub(quantity, _plain(text)).casefold()
    return re.sub(r">[ ,;/_]+<", "><", spelt)


def _short_label(part: Placement) -> str:
    name = next(iter(_texts(part)), "")
    return " ".join(filter(None, (name, part.package))) or part.designator


def _full_label(part: Placement) -> str:
    words = dict.fromkeys(filter(None, (*_texts(part), part.package)))
    label = " ".join(words)
    return (
        f"{label} ({part.designator})" if label == _short_label(part) else label or part.designator
    )
