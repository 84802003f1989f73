"""Tables as CSV, Markdown and LaTeX, in which users' names stay text."""

import math
import re
from typing import Any

import pandas as pd

_LATEX = {
    **{character: "\\" + character for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "–": "--",
}


def natural_key(name: object) -> list[str | float]:
    """It sorts the numbers in a name as numbers, so `cell-60` comes before `cell-200`."""
    pieces = re.split(r"(\d+(?:\.\d+)?(?:e[-+]\d\d)?)", str(name))
    return [float(piece) if index % 2 else piece for index, piece in enumerate(pieces)]


def naturally_sorted(table: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    def places(column: "pd.Series[Any]") -> "pd.Series[Any]":
        if column.dtype.kind in "biuf":
            return column
        return column.map(
            {name: at for at, name in enumerate(sorted(set(column), key=natural_key))}
        )

    return table.sort_values(by, key=places, kind="stable", ignore_index=True)


def cell_text(value: Any) -> str:
    if isinstance(value, float):
        return "–" if math.isnan(value) else "never" if math.isinf(value) else f"{value:.4f}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def spreadsheet_safe(value: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running a user's name as a formula."""
    risky = isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{value}" if risky else value


def to_csv(table: pd.DataFrame) -> str:
    return table.map(spreadsheet_safe).to_csv(index=False)


def to_spreadsheet_csv(table: pd.DataFrame) -> str:
    """For people rather than programs. The byte-order mark tells a spreadsheet that it is UTF-8."""
    return "\ufeff" + to_csv(table)


def label_pieces(label: str) -> list[str]:
    """Between which a narrow column may wrap it: before a setting's last word, or its value."""
    return re.split(r"(?<==)|(?<=[a-z][._])", label)


def to_markdown(table: pd.DataFrame) -> str:
    rows = [
        " | ".join(re.sub(r"([\\`*_\[\]<>|$&~])", r"\\\1", cell) for cell in row)
        for row in _cells(table)
    ]
    rows.insert(1, " | ".join(["---"] * len(table.columns)))
    return "".join(f"| {row} |\n" for row in rows)


def latex_text(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in text)


def to_latex(table: pd.DataFrame) -> str:
    header, *rows = (" & ".join(map(latex_text, row)) + r" \\" for row in _cells(table))
    opening = rf"\begin{{tabular}}{{ll{'r' * (len(table.columns) - 2)}}}"
    return "\n".join([opening, header, r"\hline", *rows, r"\end{tabular}", ""])


def _cells(table: pd.DataFrame) -> list[list[str]]:
    rows: list[Any] = [table.columns, *table.itertuples(index=False)]
    return [[" ".join(cell_text(value).split()) for value in row] for row in rows]
