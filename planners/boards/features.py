"""Rows that are features of the bare board, such as holes and pads, and not parts to buy."""

import re
from functools import lru_cache
from typing import NamedTuple

from duoplan.planners.boards.placements import Placement
from duoplan.planners.boards.words import CHIP_SIZE


class _Feature(NamedTuple):
    reason: str
    words: str
    """What a package, a value or a type calls it."""
    letters: str
    """The designators that only it has."""
    may_be_bought: bool


# The patterns see lower-case words with single spaces: `TestPoint_D1.5mm` is `test point d 1 5 mm`.
_FEATURES = (
    _Feature(
        "fiducial",
        r"\w*fiducial\w*|fidu?|fudicial|feducial|passermarke|^mark(?: point)?(?: \d.*)?$",
        "fid|fidu|fiducial|fd|mark",
        False,
    ),
    _Feature(
        "logo or other graphic",
        r"(?<!no )(?<!with )(?:logo\w*|\w*[^\Wa]logo|silk ?screen)|^silk|bar ?code|qr ?code|"
        r"oshwa?|weee|artwork|^graphics?$",
        "logo|art|gfx",
        False,
    ),
    _Feature("text", r"^(?:text|label)|(?:text|label)$|kibuzzard", "txt|text|kibuzzard", False),
    _Feature(
        "test pad",
        r"test ?(?:point|pad|pt|via)s?|(?:probe|pogo|measurement|solder ?wire) ?(?:pad|point)s?|"
        r"^tp \d\d (?:r|sq)$",
        "",
        True,
    ),
    _Feature(
        "hole",
        # Further on in a name, these are a connector's holes.
        r"^(?:[a-z]+ )?(?:\d+ )*(?:mm )?(?:(?:mount(?:ing)?|mtg|mnt|tooling|screw|drill) ?holes?|"
        r"npth|mtg \d+)|mouse ?bites?|^(?:m \d (?:\d )?|\d+ (?:\d+ )?mm )?holes?",
        "mh|hole|mtg",
        True,
    ),
    _Feature(
        "solder jumper",
        r"solder ?(?:jumper|bridge|link|blob)s?|^sj(?: \d(?: \d)?)?(?: [a-z]{1,2})?$|"
        r"jumper solder|(?:smt|smd) jumper \d (?:\d )?n[oc]",
        "sj",
        True,
    ),
    _Feature("net tie or other copper", r"net ?tie|spark ?gap", "nettie", False),
)
_BOUGHT = re.compile(
    r"\b(?:keystone|harwin|stand ?off|spacer|nut|smtso|50[0-2]\d|51[129]\d|rc[tuw]|s [12]7\d1|"
    r"0 (?:r|ohms?|ω))\b|^0$"
)
# A value with one of these may only be the name of a net, so a bare package outweighs it.
_SHAPED = re.compile(
    r"\b(?:loop|hook|clip|turret|terminal|bridge pitch|low profile|mini(?:ature)?|compact|"
    r"multi ?purpose)\b"
)
_BARE_PACKAGE = re.compile(r"pads?\b|hole|solder")
_REAL_PACKAGE = re.compile(
    rf"\b(?:{CHIP_SIZE}|so[td]|t?s?sop|soic|\w?[qd]fn|\w?qfp|bga|dip|plcc|led|(?:pin ?)?header|"
    r"hdr|jack|dsub|socket|conn\w*|usb|switch|sw|button|module)\b"
)
_ORDINARY = {"r", "c", "l", "d", "led", "ds", "q", "u", "ic", "y", "sw", "s", "j", "p", "cn", "k"}
# What libraries call the pad of a test point, when its designator has said that much.
_PAD = re.compile(r"^(?:tp ?[a-z]*|b|p)\b|\b(?:pad|via|hole|test|round|circle)\b|^[\d ]+mm|^$")
_DOUBTFUL = re.compile(r"^(?:solder|pad)\b")


def feature(row: Placement) -> str:
    """What the row is, if it is not a part."""
    named = re.fullmatch(r"([a-z]+)_?(?:\d.*|-\w+|\*+)?", row.designator.casefold())
    others = " ".join((*row.details, row.description))
    numbered = any(re.search(r"\d", number) for number in row.part_numbers)
    letters = named[1] if named else ""
    return _feature(letters, row.value, row.package, row.category, others, numbered)


def may_be_copper(part: Placement) -> bool:
    """Whether a row that `feature` lets through is still in doubt."""
    value, package = _words(part.value), _words(part.package)
    suspect = re.fullmatch(r"(TP\d+)?", part.designator, re.I) or _DOUBTFUL.search(package)
    bought = part.part_numbers or _is_bought(package, value)
    # Some libraries call the hole for a standoff just that.
    return bool(suspect and not bought) or package in ("standoff", "stand off")


@lru_cache(maxsize=4096)
def _feature(
    letters: str, value: str, package: str, category: str, others: str, numbered: bool
) -> str:
    value, package, category, others = map(_words, (value, package, category, others))
    real = bool(_REAL_PACKAGE.search(package))
    bought = numbered or _is_bought(package, value, others)
    for reason, words, own_letters, may_be_bought in _FEATURES:
        pattern = rf"\b(?:{words})\b"
        if re.fullmatch(pattern, category):
            return reason
        if may_be_bought and bought:
            continue
        # The package says what is there. A value may only say what it is for: `Logo backlight`.
        part_like = letters in _ORDINARY and (real or (value and letters not in ("u", "j", "p")))
        if re.search(pattern, package) and not (real if may_be_bought else part_like):
            return reason
        # So the word must be all of an ordinary part's value, and the last of any other's.
        last = re.search(
            rf"{pattern}(?: (?:\d.*|pad|top|bottom|small|large|open|bridged))?$", value
        )
        by_value = last and (letters not in _ORDINARY or last.start() == 0)
        typed = re.match(rf"(?!{letters} )[a-z]{{2,}} \d\d", value)  # As in FD1, an SS14.
        by_letters = letters and re.fullmatch(own_letters, letters) and not typed
        if not real and (by_value or by_letters):
            return reason
    pad = _PAD.search(package or value) or re.match(r"tp[a-z]", value)
    return "test pad" if letters == "tp" and pad and not (bought or real) else ""


def _is_bought(package: str, *others: str) -> bool:
    shapes = [package] if _BARE_PACKAGE.search(package) else [package, *others]
    return any(map(_BOUGHT.search, (package, *others))) or any(map(_SHAPED.search, shapes))


def _words(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:200].rpartition(":")[2])
    return " ".join(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))
