"""Whether a row says that its part is not to be fitted."""

import re

from duoplan.planners.boards.table import Row
from duoplan.planners.boards.words import NO, squashed

_MARK = (
    r"(?:dn[pifms]|d\.n\.p\.?|(?:do[ _-]?not|don'?t)[ _-]?(?:populate|place|fit|mount|install|"
    r"stuff|load|assemble)|(?:not?|un)[ _-]?(?:fit(?:ted)?|pop(?:ulated?)?|stuff(?:ed)?|mounted|"
    r"installed|placed|assembled)|nomount|noload|不贴|不焊)"
)
_ANYWHERE = re.compile(rf"(?<![a-z0-9]){_MARK}(?![a-z0-9])", re.I)
# In free text the mark must stand apart: `Fit if R6 is DNP` is about another part.
_APART = re.compile(
    rf"(?:^|[(\[,;:*]|\s-)\s?{_MARK}\s?(?:$|[)\],;:*.!(]|-\s)|^dn[pi] (?:for|in|on|by)\b", re.I
)
# Within longer text these mean other things, such as a nanofarad or a closed contact.
_SHORT = re.compile(r"n[cfpm]|n\.[cfpm]\.?|n/[cfp]|\d\S{0,9}\s?[/(]nc\)?|nc[/(]\d\S*", re.I)
_FITTED = NO | {"", "na", "fit", "fitted", "populate", "populated", "place", "mount", "none"}


def is_unfitted(row: Row) -> bool:
    return (
        says_unfitted(row.get("value"))
        or any(map(_ANYWHERE.search, row.all("value") + row.all("mpn") + row.all("package")))
        or any(squashed(cell) not in _FITTED or cell in "✓✔☑" for cell in row.all("dnp"))
        or any(cell.casefold() in NO or says_unfitted(cell) for cell in row.all("populate"))
        or row.get("quantity") in ("0", "0.0")
        or any(_APART.search(cell) for cell in row.cells if cell != row.get("designator"))
    )


def says_unfitted(value: str) -> bool:
    return bool(_ANYWHERE.search(value) or _SHORT.fullmatch(value))
