"""Which rows are parts to place, and why the others are not."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fnmatch import translate
from itertools import compress, product

import numpy as np

from duoplan.planners.design.boards.features import feature, looks_like_a_part, may_be_copper
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.unfitted import may_say_unfitted, says_unfitted
from duoplan.planners.design.boards.words import listed
from duoplan.planners.errors import InputError

_FAR_MM, _SAME_SPOT_MM = 50, 0.1
Skipped = list[tuple[Placement, str]]


def select(
    placements: list[Placement],
    side: str | None,
    source: str,
    notes: list[str] | None = None,
    *,
    keep: Sequence[str] = (),
    skip: Sequence[str] = (),
) -> tuple[list[Placement], Skipped]:
    """The parts of one side: by default the top, or the only one with parts.

    `keep` and `skip` are the user's patterns, which overrule our judgement of a row.
    """
    notes = [] if notes is None else notes
    rules = [
        (flag, pattern)
        for flag, lists in (("--keep", keep), ("--skip", skip))
        for patterns in lists
        for pattern in split_patterns(patterns)
    ]
    matches = narrowest_last(placements, rules, notes)
    ruled = {index: flag for (flag, _), indices in matches.items() for index in indices}
    reasons = [
        {"--keep": "", "--skip": "by --skip"}[ruled[index]] if index in ruled else _not_a_part(row)
        for index, row in enumerate(placements)
    ]
    sides = {p.side for p, reason in zip(placements, reasons, strict=True) if not reason}
    side = side or ("bottom" if sides == {"bottom"} else "top")
    here = [index for index, row in enumerate(placements) if row.side == side]
    if side not in sides:
        raise _no_parts(source, side, [reasons[index] for index in here])
    for (flag, pattern), indices in matches.items():
        if indices and indices.isdisjoint(here):
            notes.append(f"Warning: {flag} {pattern!r} matches rows of the other side only.")
    candidates = {index: placements[index] for index in here if not reasons[index]}
    for index in _parked(candidates, notes) - ruled.keys():
        reasons[index] = "parked far off the board"
    notes += _doubts([placements[i] for i in here if not reasons[i] and i not in ruled])
    reasons = [
        reason or (f"on the {p.side} side" if p.side != side else "")
        for p, reason in zip(placements, reasons, strict=True)
    ]
    rows = list(zip(placements, reasons, strict=True))
    return [p for p, reason in rows if not reason], [row for row in rows if row[1]]


def _doubts(parts: list[Placement]) -> Iterator[str]:
    for what, doubtful in (
        ("bare copper", list(filter(may_be_copper, parts))),
        ("marked as not fitted", [p for p in parts if may_say_unfitted(p.value, p.designator)]),
    ):
        if doubtful:
            names = listed(part.designator or "(unnamed)" for part in doubtful)
            yield f"Kept, though they may be {what}: {names}. --skip leaves them out."


def placing_notes(parts: list[Placement]) -> list[str]:
    """What would make a controller put these parts down wrongly."""
    notes, names = [], [part.designator or "(unnamed)" for part in parts]
    if unturned := [name for name, part in zip(names, parts, strict=True) if part.angle is None]:
        notes.append(
            f"Warning: {len(unturned)} of {len(parts)} parts have no angle that can be read, and "
            f"are taken to have 0 ({listed(unturned, 4)}); --columns angle=TITLE names its column."
        )
    if stacked := list(compress(names, _share_a_spot(_points(parts)))):
        notes.append(
            f"Warning: these parts lie on top of others, and may be alternatives: "
            f"{listed(stacked)}. --skip leaves some out."
        )
    return notes


def _points(rows: Iterable[Placement]) -> np.ndarray:
    return np.array([(row.x_mm, row.y_mm) for row in rows])


def _share_a_spot(points: np.ndarray) -> np.ndarray:
    """Two points that are close share a square in one of four grids, each half a square apart."""
    shares = np.zeros(len(points), bool)
    for shift in product((0, 0.5), repeat=2):
        squares = np.floor(points / (2 * _SAME_SPOT_MM) + shift) @ (1, 1j)
        _, square_of, counts = np.unique(squares, return_inverse=True, return_counts=True)
        shares |= counts[square_of] > 1
    return shares


def _not_a_part(row: Placement) -> str:
    unfitted = row.marked_unfitted or says_unfitted(row.value, row.designator)
    return feature(row) or ("do not populate" if unfitted else "")


def narrowest_last(
    placements: list[Placement], rules: list[tuple[str, str]], notes: list[str]
) -> dict[tuple[str, str], set[int]]:
    """The rows that each flag's pattern matches. Applied in turn, the narrowest or latest wins."""
    matches = {rule: _matching(placements, *rule, notes) for rule in rules}
    return dict(sorted(matches.items(), key=lambda match: -len(match[1])))


def split_patterns(patterns: str) -> list[str]:
    """At the commas that are not inside brackets."""
    each = [pattern.strip() for pattern in re.split(r",(?![^\[\]]*\])", patterns)]
    return [pattern for pattern in each if pattern] or [patterns]


def _matching(placements: list[Placement], flag: str, pattern: str, notes: list[str]) -> set[int]:
    """Designators come first, so that `TP*` does not catch a TPS chip along with the test pads."""

    def matching(glob: str, *fields: str) -> set[int]:
        matches = re.compile(f"{translate(glob)}|{re.escape(glob)}", re.I).fullmatch
        rows = enumerate(placements)
        return {i for i, row in rows if any(matches(getattr(row, field)) for field in fields)}

    field, _, glob = pattern.partition("=")
    if field in ("designator", "value", "package"):
        found = matching(glob, field)
    elif not (found := matching(pattern, "designator")) and (
        found := matching(pattern, "value", "package")
    ):
        names = listed(placements[index].designator for index in sorted(found))
        notes.append(f"{flag} {pattern!r} matches no designator, but values or packages: {names}.")
    if not found:
        notes.append(f"Warning: {flag} {pattern!r} matches no designator, value or package.")
    return found


def _no_parts(source: str, side: str, reasons: list[str]) -> InputError:
    counts = listed(f"{reason}: {count}" for reason, count in Counter(reasons).items())
    why = f"; all its rows are left out ({counts}), which --keep overrules" if reasons else ""
    return InputError(f"{source}: there are no parts to place on the {side} side{why}")


def _parked(rows: dict[int, Placement], notes: list[str]) -> set[int]:
    """Lying far off is not enough: a real part is left out only if others lie on top of it."""
    points = _points(rows.values())
    far, stacked = (set(compress(rows, test(points))) for test in (_far_off, _share_a_spot))
    real = [index for index in sorted(far - stacked) if looks_like_a_part(rows[index])]
    if real:
        names = listed(rows[index].designator for index in real)
        notes.append(f"Warning: kept, though far from all others: {names}. --skip leaves them out.")
    return far - {*real}


def _far_off(points: np.ndarray) -> np.ndarray:
    """A minority beyond an empty gap that is wide beside the main body of parts."""
    far = np.zeros(len(points), bool)
    body = np.subtract(*np.quantile(points, [0.9, 0.1], axis=0)).max()
    for values in points.T if len(points) >= 8 else []:
        ordered = np.sort(values)
        for gap in np.flatnonzero(np.diff(ordered) > max(_FAR_MM, 0.5 * body)):
            below = values <= ordered[gap]
            minority = below if below.mean() < 0.5 else ~below
            # A lone connector lies off to one side; a parked row is off in both axes, or very far.
            lows, highs = points[~minority].min(axis=0), points[~minority].max(axis=0)
            outside = np.maximum(lows - points, points - highs)
            parked = (outside.min(axis=1) > _FAR_MM / 2) | (outside.max(axis=1) > 3 * _FAR_MM)
            far |= minority & parked & (minority.mean() <= 0.2)
    return far
