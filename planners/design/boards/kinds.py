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
# Parts that are rated in ohms, by their designators' letters.
_RATED_IN_OHMS = {
    letters: sort
    for sort, families in {
        "resistor": "r",
        "bead or coil": "l fb fl fr fer bead",
        "thermistor": "rt th ntc ptc",
        "variable resistor": "rv vr",
        "resistor network": "rn",
    }.items()
    for letters in families.split()
}
_GOES_WITHOUT_SAYING = "resistor"  # A feeder's details name only the other sorts.
# What libraries call a part until it is given a value: `C`, `R_Small`, `Res3` or `CAP_0603`.
_SORT_OF_PART = r"res(?:istor)?|cap(?:acitor)?|ind(?:uctor)?|diode|led|crystal|ferrite|value"
_OF_ITS_SYMBOL = rf"small|us|eu|pol(?:ari[sz]ed)?|smd|[rcl]?(?:{CHIP_SIZE})|\d{{4}}metric"
_SHORT_SIZES = "201|402|603|805"  # A spreadsheet drops the zero of 0603.
_RATING = re.compile(
    r"(?<![\w.])[\d./]+ ?(?:[mk]?[vw]|%)(?!\w)|\b(?:x[5-8][rs]|c0g|np0|y5v)\b", re.I
)


@dataclass(frozen=True)
class Kind:
    label: str
    members: list[int]
    """The indices of its parts."""
    part_numbers: tuple[str, ...] = ()
    details: tuple[str, ...] = ()
    """What else tells it from other kinds, and is not in the label."""
    has_a_value: bool = True
    """If not, its parts are only known to be alike."""


def group_kinds(parts: list[Placement]) -> list[Kind]:
    """In the order of their first parts. A part of which nothing is known is a kind of its own."""
    groups: dict[object, list[int]] = defaultdict(list)
    for index, part in enumerate(parts):
        groups[_identity(part) or index].append(index)
    kinds = [each for members in groups.values() for each in _by_sort(parts, members)]
    uses = Counter(_short_label(parts[members[0]]) for members in kinds)
    return [_kind(parts[members[0]], members, uses) for members in sorted(kinds)]


def kind_notes(parts: list[Placement], kinds: list[Kind]) -> list[str]:
    """What the grouping of these parts takes on trust."""
    notes, unknown, by_package, respelt = [], 0, [], []
    for kind in kinds:
        first = parts[kind.members[0]]
        if not _has_a_value(first):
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


def spelt_words(text: str, designator: str) -> frozenset[str]:
    """The same for all ways of writing one kind, in whatever order."""
    without_libraries = re.sub(r"\b[\w.-]{3,100}:(?=\w)", "", text)
    spelt = _spelling(without_libraries, family(designator))
    return frozenset(re.findall(r"<[^<>]*>|[^\s<]+", re.sub(f"<({_SHORT_SIZES})>", r"0\1", spelt)))


def _kind(first: Placement, members: list[int], uses_of_labels: Counter[str]) -> Kind:
    label = _short_label(first) if uses_of_labels[_short_label(first)] == 1 else _full_label(first)
    told = f" {label} {' '.join(first.part_numbers)} "
    category = "" if first.category.isdigit() else first.category
    if (sort := _sort_of(first)) == _GOES_WITHOUT_SAYING:
        sort = ""
    texts = dict.fromkeys(filter(None, (*_texts(first), category, sort)))
    details = tuple(text for text in texts if f" {text} " not in told)
    return Kind(label, members, first.part_numbers, details, _has_a_value(first))


def _by_sort(parts: list[Placement], members: list[int]) -> list[list[int]]:
    """Split parts that are written alike, unless a part number says that they are the same."""
    groups = defaultdict(list)
    for index in members:
        groups[_sort_of(parts[index])].append(index)
    is_one_sort = len(groups.keys() - {""}) < 2 or parts[members[0]].part_numbers
    return [members] if is_one_sort else list(groups.values())


def _sort_of(part: Placement) -> str:
    """What the designator adds to a bare number or to ohms: `10k` is a thermistor in RT1.

    It is empty for any other value, and for a link of 0 ohms.
    """
    letters = family(part.designator)
    value = _spelling(part.value, letters)
    if re.fullmatch(r"<[\d.]+>", value):
        return _RATED_IN_OHMS.get(letters, letters.upper())
    return _RATED_IN_OHMS.get(letters, "") if re.search(r"<(?!0ω)[\d.]+ω>", value) else ""


def _has_a_value(part: Placement) -> bool:
    """Whether anything says more than which sort of part it is."""
    letters = family(part.designator)
    # The value of a resistor, a capacitor or a coil has a digit. Altium's formulas start with `=`.
    sort = r"\D+" if letters in _USUAL_UNIT else f"=.*|{letters or 'part'}"
    placeholder = re.compile(
        rf"(?:{sort}|(?:{_SORT_OF_PART})\d?)(?:[ _-]?(?:{_OF_ITS_SYMBOL}))*", re.I
    )
    return not all(
        placeholder.fullmatch(text[:100]) or (text == part.package and re.search(CHIP_SIZE, text))
        for text in _texts(part)
    )


def _texts(part: Placement) -> list[str]:
    texts = [text for text in (part.value, *part.details, *part.part_numbers) if text]
    # A description is free prose, so all of it counts only beside a value as vague as `LED`.
    if not any(re.search(r"\d", text) for text in texts if text != part.package):
        return [*texts, part.description] if part.description else texts
    return texts if part.part_numbers else texts + _RATING.findall(part.description)


def _identity(part: Placement) -> tuple[object, ...] | None:
    has_a_value = _has_a_value(part)
    if not (part.package or has_a_value):
        return None
    letters = family(part.designator)
    package = _plain(without_library(part.package)).casefold()
    package = f"0{package}" if re.fullmatch(_SHORT_SIZES, package) else package
    texts = {_spelling(text, letters) for text in _texts(part) if text != part.package}
    # With only a package to go by, R1 and C1 are still different parts.
    telling_letters = "" if has_a_value and texts else letters
    return frozenset(texts), telling_letters, package, part.category.casefold()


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
            unit = _USUAL_UNIT.get(letters[:1] if prefix else letters, "")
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
