"""A LaTeX table of stations by variants, in pieces that each fit a page. It needs no package."""

import math
import textwrap
from collections.abc import Iterator

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.gaps import best_means
from duoplan.reports.analysis.wording import budgets_differ
from duoplan.reports.formats.tables import label_pieces, latex_text, natural_key

# What the class `article` has room for in \footnotesize, with a margin for wide letters.
_LETTERS_A_LINE, _LINES_A_PAGE = 72, 46
_MOST_COLUMNS, _LETTERS_A_STATION = 5, 22
_MARKS = {
    r"\ast": "significantly worse than the best (Mann--Whitney test with Holm's correction, "
    "$p < 0.05$)",
    r"\dagger": "some runs failed, and the mean leaves them out",
    r"\ddagger": "overran its budget",
    r"\S": "had another budget than the best",
}
_WORSE, _FAILED, _OVERRAN, _OTHER_BUDGET = _MARKS


def paper_table(comparison: Comparison) -> str:
    variants = sorted(set(comparison.counted["variant"]), key=natural_key)
    cells = {station: _cells(comparison, station) for station in comparison.entries}
    count = math.ceil(len(variants) / _MOST_COLUMNS)
    shares = (
        variants[len(variants) * n // count : len(variants) * (n + 1) // count]
        for n in range(count)
    )
    pieces = [piece for share in shares for piece in _tabulars(share, cells)]
    written = "".join(cell for row in cells.values() for cell in row.values())
    notes = [f"${mark}$~{meaning}." for mark, meaning in _MARKS.items() if mark in written]
    return "\n".join(
        [
            r"\begingroup\footnotesize\setlength{\tabcolsep}{3pt}\setlength{\parindent}{0pt}",
            *(piece + "\n" + r"\par\medskip" for piece in pieces),
            " ".join(["Mean makespan in seconds; the best is in bold.", *notes]),
            r"\par\endgroup",
            "",
        ]
    )


def _cells(comparison: Comparison, station: str) -> dict[str, str]:
    entries, standing = comparison.entries[station], comparison.standings[station]
    best, aliases = best_means(entries), comparison.aliases[station]
    champion = next((name for name in standing.order if name in best), None)

    def is_worse(name: str) -> bool:
        if not champion or name in best or name not in standing.order:
            return False
        duel = standing.duel(champion, name)
        return duel.decided and duel.better == champion

    cells = {}
    for name, entry in entries.items():
        marks = {
            _WORSE: is_worse(aliases.get(name, name)),
            _FAILED: entry.failures > 0,
            _OVERRAN: entry.overran,
            _OTHER_BUDGET: bool(champion and budgets_differ(entry, entries[champion])),
        }
        mean = f"{entry.mean:#.5g}".rstrip(".")
        raised = "".join(mark for mark, applies in marks.items() if applies)
        cell = (rf"\textbf{{{mean}}}" if name in best else mean) + f"$^{{{raised}}}$" * bool(raised)
        cells[name] = "failed" if math.isnan(entry.mean) else cell
    return cells


def _tabulars(variants: list[str], cells: dict[str, dict[str, str]]) -> Iterator[str]:
    """As many as the stations need, each with the heading."""
    stations = {
        station: _lines(station, _LETTERS_A_STATION)
        for station, row in cells.items()
        if row.keys() & variants
    }
    widest = max(len(line) for lines in [["station"], *stations.values()] for line in lines)
    titles = [_lines(name, (_LETTERS_A_LINE - widest) // len(variants) - 1) for name in variants]
    opening = [
        rf"\begin{{tabular}}{{l*{{{len(variants)}}}{{l}}}}",
        r"\hline",
        " & ".join(["station", *(_stacked(lines, "b") for lines in titles)]) + r" \\",
        r"\hline",
    ]
    pages: list[list[str]] = []
    room = 0
    for station, lines in stations.items():
        if room < len(lines):
            pages.append([])
            room = _LINES_A_PAGE - max(map(len, titles))
        room -= len(lines)
        row = (cells[station].get(name, "--") for name in variants)
        pages[-1].append(" & ".join([_stacked(lines, "t"), *row]) + r" \\")
    for rows in pages:
        yield "\n".join([*opening, *rows, r"\hline", r"\end{tabular}"])


def _lines(name: str, width: int) -> list[str]:
    """It breaks at spaces and between a setting's pieces, and inside a word only if it must."""
    lines = [""]
    for word in name.split():
        for index, piece in enumerate(
            p for part in label_pieces(word) for p in textwrap.wrap(part, width)
        ):
            longer = f"{lines[-1]}{' ' * (index == 0)}{piece}".lstrip()
            lines[-1:] = [longer] if len(longer) <= width else [lines[-1], piece]
    return lines


def _stacked(lines: list[str], alignment: str) -> str:
    text = r"\\ ".join(map(latex_text, lines))
    nested = rf"\begin{{tabular}}[{alignment}]{{@{{}}l@{{}}}}{text}\end{{tabular}}"
    return nested if len(lines) > 1 else text
