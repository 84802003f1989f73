"""Rows that are features of the bare board, such as holes and pads, and not parts to buy."""

import re
from functools import lru_cache
from typing import NamedTuple

from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.words import CHIP_SIZE, PANEL_PREFIX, without_library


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
        r"\w*fiducial\w*|fidu?|fudicial|feducial|passermarke|^(?:mark(?: point)?|fm)(?: \d.*)?$",
        "fid|fidu|fiducial|fd|mark",
        False,
    ),
    _Feature(
        "logo or other graphic",
        r"(?<!no )(?<!with )(?:logo\w*|\w*[^\Wa]logo|silk ?screen)|^silk|bar ?code|qr ?code|"
        r"oshwa?|weee|artwork|^graphics?$|^symbol|creative commons|"
        r"^(?:[a-z]+ )?frame (?:a \d|default)",
        "logo|art|gfx",
        False,
    ),
    _Feature(
        "text", r"^(?:text|label)|(?:text|label)$|^revision$|kibuzzard", "txt|text|kibuzzard", False
    ),
    _Feature(
        "test pad",
        r"test ?(?:point|pad|pt|via)s?|(?:probe|pogo|measurement|solder ?wire) ?(?:pad|point)s?|"
        r"^tp \d\d (?:r|sq)$|^tp (?:[a-z]+ )?(?:\d+ )*(?:mm|pad)$|"
        r"^tag connect .* nl|^tc 20[35]0 .*nl",
        "",
        True,
    ),
    _Feature(
        "hole",
        # Further on in a name, these are a connector's holes.
        r"^(?:[a-z]+ )?(?:\d+ )*(?:mm )?(?:(?:mount(?:ing)?|mtg|mnt|tooling|screw|drill) ?holes?|"
        r"npth|mtg \d+)|mouse ?bites?|^(?:pth )?(?:m \d (?:\d )?|\d+ (?:\d+ )?mm )?holes?|"
        r"^(?:mh|mth|drill) (?:m )?\d+|^mount(?:ing)? ?pad",
        "mh|hole|mtg",
        True,
    ),
    _Feature(
        "solder jumper",
        r"solder ?(?:paste )?(?:jumper|bridge|link|blob)s?|^sj(?: \d(?: \d)?)?(?: [a-z]{1,2})?$|"
        rf"^s[jb] (?:{CHIP_SIZE})|(?:pad|trace) jumper|jumper (?:solder|pad|trace)|"
        r"(?:smt|smd) jumper \d (?:\d )?n[oc]",
        "sj",
        True,
    ),
    _Feature("net tie or other copper", r"net ?tie|spark ?gap", "nettie", False),
)
_BOUGHT = re.compile(r"\b(?:keystone|harwin|stand ?off|spacer|nut|smtso|0 (?:r|ohms?|ω))\b")
# Makers' numbers for test loops, and for jacks whose names start like a solder jumper's.
_CATALOGUED = r"50[0-2]\d|51[0129]\d|rc[tuw]|s [12]7\d1|sj (?:\d )?[2-9]\d{3,4}"
# A value with one of these may only be the name of a net, so a bare package outweighs it.
_SHAPED = re.compile(
    r"\b(?:loop|hook|clip|turret|terminal$|test pin|bridge pitch|low profile|mini(?:ature)?|"
    rf"compact|multi ?purpose|{_CATALOGUED})\b"
)
_BARE_PACKAGE = re.compile(r"pads?\b|hole|solder")
_REAL_PACKAGE = re.compile(
    rf"\b(?:{CHIP_SIZE}|so[td]|t?s?sop|soic|\w?[qd]fn|\w?qfp|bga|dip|plcc|led|(?:pin ?)?header|"
    r"hdr|jack|dsub|socket|conn\w*|usb|switch|sw|button|module|gdt)\b"
)
_ORDINARY = {"r", "c", "l", "d", "led", "ds", "q", "u", "ic", "y", "sw", "s", "j", "p", "cn", "k"}
_CATCH_ALL = {"u", "j", "p"}  # Libraries give these letters to anything.
_QUALIFIERS = r"\d.*|round.*|pad|top|bottom|small|large|open|bridged"
# What libraries call the pad of a test point, when its designator has said that much.
_PAD = re.compile(r"^(?:tp ?[a-z]*|b|p)\b|\b(?:pad|via|hole|test|round|circle)\b|^[\d ]+mm|^$")
_DOUBTFUL = re.compile(r"^(?:solder|pad)\b")


def feature(row: Placement) -> str:
    """What the row is, if it is not a part."""
    # Only a plain designator's letters tell: `MH1` is a hole, and `LOGO_LED` is not a logo.
    designator = PANEL_PREFIX.sub("", row.designator).casefold()
    named = re.fullmatch(r"([a-z]+)(?:_?(?:\d.*|-\w+|\*+)?|(?<=^tp)_.+)", designator)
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
    bought = numbered or _is_bought(package, value, others)
    for sort in _FEATURES:
        if re.fullmatch(sort.words, category):
            return sort.reason
        if not (sort.may_be_bought and bought) and (
            _package_says(sort, letters, value, package)
            or _name_says(sort, letters, value, package)
        ):
            return sort.reason
    pad = _PAD.search(package or value) or re.match(r"tp[a-z]", value)
    real = bought or _REAL_PACKAGE.search(package)
    return "test pad" if letters == "tp" and pad and not real else ""


def _package_says(sort: _Feature, letters: str, value: str, package: str) -> bool:
    said = re.search(rf"\b(?:{sort.words})\b", package)
    if not said:
        return False
    real = bool(_REAL_PACKAGE.search(package))
    if sort.may_be_bought:  # A connector has holes, but `SolderBridge_0603` is only that size.
        return not real or bool(re.search(r"test ?pad|^tp .*pad|solder|^s[jb] ", said[0]))
    # An LED's package may be named for the logo that it lights.
    return not (letters in _ORDINARY and (real or (value and letters not in _CATCH_ALL)))


def _name_says(sort: _Feature, letters: str, value: str, package: str) -> bool:
    """The value and the designator count for less: they may only say what a part is for."""
    if _REAL_PACKAGE.search(package):
        return False
    numbered_type = re.match(rf"(?!{letters} )[a-z]{{2,}} \d\d", value)  # As in FD1, an SS14.
    if letters and re.fullmatch(sort.letters, letters) and not numbered_type:
        return True
    # The word must end the value, as it does not in `Logo backlight`.
    said = re.search(rf"\b(?:{sort.words})\b(?: (?:{_QUALIFIERS}))?$", value)
    if not said or letters not in _ORDINARY:
        return bool(said)
    drawn = sort.reason in ("logo or other graphic", "text")
    return said.start() == 0 and not (drawn and package and letters not in _CATCH_ALL)


def _is_bought(package: str, *others: str) -> bool:
    shapes = [package] if _BARE_PACKAGE.search(package) else [package, *others]
    return any(map(_BOUGHT.search, (package, *others))) or any(map(_SHAPED.search, shapes))


def _words(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", without_library(text[:200]))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))
