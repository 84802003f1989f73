"""The stage of each part: by a column of stages or ranks, and by the user's patterns."""

import re
from collections.abc import Sequence
from dataclasses import replace

from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.selection import narrowest_last, split_patterns
from duoplan.planners.errors import InputError


def with_stages(parts: list[Placement], rules: Sequence[str], notes: list[str]) -> list[Placement]:
    """Each rule is the text of a `--stage PATTERN=N`, and overrules the file."""
    stages: dict[str, int] = {}
    for rule in rules:
        if not (match := re.fullmatch(r"(.+)=\s*([-+]?[0-9]{1,9})\s*", rule, re.S)):
            raise InputError(
                f"--stage: give a pattern and a whole number, as in 'J*=1'; got {rule!r}"
            )
        for pattern in split_patterns(match[1]):
            if stages.setdefault(pattern, int(match[2])) != int(match[2]):
                raise InputError(f"--stage: {pattern!r} is given two stages")
    matches = narrowest_last(parts, [("--stage", pattern) for pattern in stages], notes)
    ruled = {index: stages[pattern] for (_, pattern), rows in matches.items() for index in rows}
    return [replace(part, stage=ruled.get(index, part.stage)) for index, part in enumerate(parts)]
