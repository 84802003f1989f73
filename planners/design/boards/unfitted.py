"""Whether a cell says that its part is not to be fitted."""

import re

from duoplan.planners.design.boards.words import NO, YES, family, squashed

_MARK = (
    r"(?:dn[pifms]|d\.n\.p\.?|(?:do[ _-]?not|don'?t)[ _-]?(?:populate|place|fit|mount|install|"
    r"stuff|load|assemble)|(?:not?|un)[ _-]?(?:fit(?:ted)?|pop(?:ulated?)?|stuff(?:ed)?|mounted|"
    r"installed|placed|assembled)|nomount|noload|不贴|不焊)"
)
_ANYWHERE = re.compile(rf"(?<![a-z0-9]){_MARK}(?![a-z0-9])", re.I)
# In free text the mark must stand apart: `Fit if R6 is DNP` is about another part.
_APART = re.compile(
    rf"(?:^|[(\[,;:*]|\s-)\s?{_MARK}\s?(?:$|[)\],;:*.!(]|-\s)|"
    r"^dn[pi] (?:for|in|on|by)\b|^(?:omit(?:ted)?|not used)$",
    re.I,
)
# Within longer text these mean other things, such as a nanofarad or a closed contact.
_SHORT = re.compile(r"n[cfpm]|n\.[cfpm]\.?|n/[cfp]|\d\S{0,9}\s?[/(_]nc\)?|nc[/(]\d\S*", re.I)
_PERHAPS = re.compile(
    r"(?<![a-z\d])(?:n[./]?[bcmpu]|(?<!\d )n/?f|dnl|no load)(?![a-z\d])|^open$", re.I
)
_FITTED = NO | {"na", "fit", "fitted", "populate", "populated", "place", "mount", "none"}
_YES = re.compile("|".join([*map(re.escape, YES), "[✓✔☑√]", "(?:skip|omit|exclude).*"]), re.I)
_CONTACTS = re.compile(r"[lt]?s|sw|pb|btn|k|rl|rl?y|relay|reed")  # Switches' and relays' letters.


def marks_unfitted(cell: str, role: str) -> bool:
    """For a cell that is not empty. The more a column is about fitting, the less it need say."""
    match role:
        case "designator":
            return False
        case "dnp" if _YES.fullmatch(cell.rstrip(".")) or says_unfitted(cell):
            return True
        case "quantity" if cell in ("0", "0.0"):
            return True
        case "populate" if cell.casefold() in NO or says_unfitted(cell):
            return True
        case "note" if " " not in cell and says_unfitted(cell):
            return True
        case "value" | "mpn" | "package" if _ANYWHERE.search(cell):
            return True
    return bool(_APART.search(cell))


def is_unclear(cell: str) -> bool:
    """For a cell under a title such as `DNP`: whether it is neither a yes nor a no."""
    is_no = squashed(cell) in _FITTED or not cell.strip("-–~")
    return not (is_no or marks_unfitted(cell, "dnp"))


def is_only_a_mark(text: str) -> bool:
    """As in a heading `Do not populate:`, or `DNP parts`."""
    return bool(re.fullmatch(rf"\W*{_MARK}(?: parts| components)?\W*", text, re.I))


def says_unfitted(value: str, designator: str = "") -> bool:
    is_closed_contact = "nc" in squashed(value) and _CONTACTS.fullmatch(family(designator))
    return bool(_ANYWHERE.search(value) or (_SHORT.fullmatch(value) and not is_closed_contact))


def may_say_unfitted(value: str, designator: str) -> bool:
    """Whether a value that `says_unfitted` lets through is still in doubt, such as `10k-NC`."""
    return bool(_PERHAPS.search(value)) and not _CONTACTS.fullmatch(family(designator))
