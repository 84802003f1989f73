"""A table's text as numbered lines."""

import re
from typing import NamedTuple

from duoplan.planners.errors import InputError
from duoplan.planners.model.layout import MAX_PARTS

HEADER_WITHIN = 200
SPREADSHEET_ERROR = r"N/A|REF!|VALUE!|NAME\?|DIV/0!"  # Each follows a `#`.
_LONGEST = 20_000
_FILLED = re.compile(r"[^\s,;][^\n]*")
_RULE = re.compile(r'[\s#|+!,;:"]*+(?:[-=_*~─]{3}[-=_*~─\s|+!,;:"]*)?')
_OPEN_CELL = re.compile(r'(?:^|[,;\t])"(?:[^"]++|""[^"]*+""|""(?!$))*+$')
# Allegro's extracts describe the job on a line that starts with `J!`.
_COMMENT = re.compile(rf'[\s"]*+(#(?!\d+[,;\t]|{SPREADSHEET_ERROR})|//|[-=*]{{3}}|J!.*[/\\])')


class Line(NamedTuple):
    number: int
    text: str


def read_lines(source: str, text: str) -> list[Line]:
    """The lines that are neither empty nor ruled. A quoted cell may run over several."""
    lines: list[Line] = []
    number, start, open_quote = 1, 0, False
    for count, filled in enumerate(_FILLED.finditer(text)):
        number += text.count("\n", start, filled.start())
        start = text.rfind("\n", 0, filled.start()) + 1
        line = text[start : filled.end()]
        if open_quote:
            lines[-1] = Line(lines[-1].number, f"{lines[-1].text} {line}")
        elif not _RULE.fullmatch(line):
            lines.append(Line(number, line))
        if len(lines) > MAX_PARTS + HEADER_WITHIN or count > 10 * MAX_PARTS:
            raise InputError(f"{source}: more rows than the limit of {MAX_PARTS:,} parts")
        if lines and len(lines[-1].text) > _LONGEST:
            cause = "a quote is never closed, or the line is " if open_quote else ""
            raise InputError(
                f"{source}, line {lines[-1].number}: "
                f"{cause}longer than the limit of {_LONGEST:,} characters"
            )
        rest = f'"{line}' if open_quote else line
        open_quote = bool(lines and rest.count('"') % 2 and _OPEN_CELL.search(rest))
    if open_quote:
        raise InputError(f"{source}, line {lines[-1].number}: a quote is never closed")
    return lines


def is_comment(line: Line) -> bool:
    return bool(_COMMENT.match(line.text))
