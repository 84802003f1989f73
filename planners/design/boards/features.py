"""Rows that are features of the bare board, such as holes and pads, and not parts to buy.

To drop a real part is the worst mistake, so a row is left out only on clear evidence. A feature's
name, such as `Fiducial`, is worth two points, and a hint, such as `FM`, one. A designator that only
a feature has is worth two if the row says nothing more. Signs of a real part take points off. With
two points the row is left out, and with one it is kept but told.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.words import CHIP_SIZE, PANEL_PREFIX, without_library

FIDUCIAL = "fiducial"
_HINT, _CLEAR = 1, 2


class _Feature(NamedTuple):
    reason: str
    names: str
    """They are matched without sizes: `TestPoint_D1.5mm` is `test point`."""
    hints: str
    """Abbreviations, which real parts may have too."""
    designators: set[str]
    """The hints that no real part is known to have for its designator."""
    may_be_bought: bool


_FEATURES = (
    _Feature(
        FIDUCIAL,
        r"\w*fiducial\w*|f[eu]d[iu]cial|fidu?|passermarke",
        "fd|fm|mark",
        {"fd", "mark"},
        False,
    ),
    _Feature(
        "logo or other graphic",
        r"logo\w*|\w*[^\Wa]logo|silk ?screen|^silk$|(?:bar|qr) ?code$|oshwa?|weee|artwork|"
        r"creative commons|frame (?:a|default)$",
        "art|gfx|img|graphics?|symbol|silk|ruler",
        {"art", "gfx", "img", "ruler"},
        False,
    ),
    _Feature("text", r"^(?:text|label|revision)$|kibuzzard", "txt|text|label", {"txt"}, True),
    _Feature(
        "test pad",
        r"test ?(?:point|pad|pt|via)s?|(?:probe|pogo|measurement|solder ?wire) ?(?:pad|point)s?|"
        r"^(?:tag connect .*|tc (?:idc|mcp) .*)nl",
        "tp|tpb|tpp|tp[a-z]*pad|pad",
        {"tp"},
        True,
    ),
    _Feature(
        "hole",
        # Further on in a name, these are a connector's holes.
        r"^(?:\w+ )?(?:mount(?:ing)?|mtg|mnt|tooling|screw|drill) ?holes?|^mount(?:ing)? ?pad|"
        r"^(?:pth )?(?:holes?|npth|drill|mtg)$|mouse ?bites?",
        "mh|mt|mth|mtg|hole",
        {"mh", "mtg"},
        True,
    ),
    _Feature(
        "solder jumper",
        r"solder ?(?:paste )?(?:jumper|bridge|link|blob)s?|(?:pad|trace) jumper|"
        r"jumper (?:solder|pad|trace)|sm[dt] jumper n[oc]",
        "sj|sb|solder",
        {"sj"},
        True,
    ),
    _Feature(
        "net tie or other copper", r"net ?tie|spark ?gap|copper ?fill|^via$", "nt", set(), False
    ),
)
_SIZES_AND_SHAPES = re.compile(
    r"\b(?:\d+|mm|mil|[dmx](?= \d)|round|top|bottom|small|large|open|bridged|plated|slot)\b"
)
_BARE_PACKAGE = re.compile(r"pads?\b|\b(?:hole|via|round|circle)\b|^solder|^[\d ]+mm$")
_STANDARD_PACKAGE = re.compile(
    rf"^(?!solder|test ?pad|s[jb] ).*\b(?:{CHIP_SIZE}|so[td]?|t?s?sop|soic|sm[abc]|\w?[qd]fn|"
    r"\w?qfp|bga|dip|plcc|led|(?:pin ?)?header|hdr|jack|dsub|socket|conn(?:ector)?|usb|switch|sw|"
    r"button|module|oled|lcd|gdt|[dt]o \d+|\w*melf)\b"
)
# Makers of such hardware, what they sell, a catalogue's long number, and a link of 0 ohms.
_BOUGHT = re.compile(
    r"\b(?:keystone|harwin|wue?rth|stand ?off|spacer|nut|smtso|\d{7,}|0 (?:r|ohms?|ω))\b"
)
# The shapes of test points that are bought, and their makers' numbers.
_TEST_LOOP = re.compile(
    r"\b(?:loop|hook|clip|turret|terminal$|test pin|bridge pitch|low profile|mini(?:ature)?|"
    r"compact|multi ?purpose|50[0-2]\d|51[0129]\d|rc[tuw]|s [12]7\d1)\b"
)
_OF_REAL_PARTS = {"r", "c", "l", "d", "led", "ds", "q", "ic", "y", "sw", "s", "cn", "k"}
_OF_ANYTHING = {"u", "j", "p"}  # Libraries give these designators to parts and features alike.


def feature(row: Placement) -> str:
    """What the row is, if it is clearly not a part."""
    points, reason = _likeliest_feature(row)
    return reason if points >= _CLEAR else ""


def may_be_copper(part: Placement) -> bool:
    """Whether a row that `feature` lets through is still in doubt."""
    # Some libraries call the hole for a standoff just that.
    is_standoff = _words(part.package) in ("standoff", "stand off")
    # Eagle calls `U$1` whatever its library gives no designator, as it does artwork.
    is_nameless = not part.designator or (part.designator.startswith("U$") and not part.value)
    return is_standoff or is_nameless or _likeliest_feature(part)[0] == _HINT


def looks_like_a_part(row: Placement) -> bool:
    is_usual = _letters(row) in _OF_REAL_PARTS | _OF_ANYTHING and "$" not in row.designator
    return is_usual or bool(_STANDARD_PACKAGE.search(_words(row.package)))


def _likeliest_feature(row: Placement) -> tuple[int, str]:
    others = " ".join((*row.details, row.description))
    has_number = any(re.search(r"\d", number) for number in row.part_numbers)
    return _weigh(_letters(row), row.value, row.package, row.category, others, has_number)


def _letters(row: Placement) -> str:
    """The designator's words: `fid` in FID_TOP2, and `tp` in TP_GND. LOGO_LED keeps both."""
    designator = re.sub(r"(?i)^(tp)_.+|(?<=[a-z])\d.*", r"\1", PANEL_PREFIX.sub("", row.designator))
    return _without_sizes(_words(designator))


@lru_cache(maxsize=4096)
def _weigh(
    letters: str, value: str, package: str, category: str, others: str, has_number: bool
) -> tuple[int, str]:
    value, package, category, others = map(_words, (value, package, category, others))
    value = "" if value == letters else value  # To repeat the designator is no second hint.
    is_bought = has_number or _is_bought(package, value, others)
    against = _HINT * (letters in _OF_REAL_PARTS) + _CLEAR * bool(_STANDARD_PACKAGE.search(package))
    weighed = [(0, "")]
    for sort in _FEATURES:
        if re.fullmatch(sort.names, category):
            return _CLEAR, sort.reason
        if not (sort.may_be_bought and is_bought):
            points = (
                _by_designator(sort, letters, value, package)
                + _by_value(sort, letters, value, package)
                + _by_package(sort, package)
            )
            weighed.append((points - against, sort.reason))
    return max(weighed, key=lambda pair: pair[0])


def _by_designator(sort: _Feature, letters: str, value: str, package: str) -> int:
    if re.fullmatch(sort.names, letters):
        return _CLEAR
    says_nothing_more = not value and not (package and sort.may_be_bought)
    is_bare = says_nothing_more or _BARE_PACKAGE.search(package or value)
    if is_bare and letters in sort.designators:
        return _CLEAR
    return _HINT if re.fullmatch(sort.hints, letters) else 0


def _by_value(sort: _Feature, letters: str, value: str, package: str) -> int:
    """The name must end the value, as it does not in `Logo backlight`."""
    if re.search(rf"\b(?:{sort.names})(?: pad)?$", _without_sizes(value)):
        # The value of a connector or an LED may only say what it is for.
        return _HINT if package and letters in _OF_REAL_PARTS | _OF_ANYTHING else _CLEAR
    # A size may follow a hint, but not a longer number: FM4007 is a diode.
    return _HINT if re.fullmatch(rf"(?:{sort.hints})(?: \d\b(?! \d{{3}}).*)?", value) else 0


def _by_package(sort: _Feature, package: str) -> int:
    if re.search(rf"(?<!no )(?<!with )\b(?:{sort.names})\b", _without_sizes(package)):
        return _CLEAR
    return _HINT if re.match(rf"(?:{sort.hints})\b(?!(?: \d)? [1-9]\d{{3}})", package) else 0


def _is_bought(package: str, *others: str) -> bool:
    # Beside a bare pad, a value such as `LOOP_OUT` is only the name of a net.
    shapes = [package] if _BARE_PACKAGE.search(package) else [package, *others]
    return any(map(_BOUGHT.search, (package, *others))) or any(map(_TEST_LOOP.search, shapes))


def _words(text: str) -> str:
    """In lower case, with single spaces: `TestPoint_D1.5mm` is `test point d 1 5 mm`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", without_library(text[:200]))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))


def _without_sizes(words: str) -> str:
    return " ".join(_SIZES_AND_SHAPES.sub("", words).split())
