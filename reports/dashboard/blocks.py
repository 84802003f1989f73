"""The pieces of a page. Each has an id, so that new runs can update it where it stands."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import dash_ag_grid
import pandas as pd
from dash import dcc, html

from duoplan.reports.analysis.gaps import Cell, GapTable
from duoplan.reports.dashboard.plots import Plot
from duoplan.reports.formats.colours import gap_shade
from duoplan.reports.formats.tables import label_pieces

_ROWS_A_PAGE = 20
_MOST_LETTERS, _MOST_LETTERS_A_WORD = 15, 32


class Block(NamedTuple):
    id: str | dict[str, str]
    kind: Any
    live: dict[str, Any]
    """The properties that change with the runs."""
    fixed: dict[str, Any]

    def component(self) -> Any:
        return self.kind(id=self.id, **self.live, **self.fixed)


def content(name: str, children: Any) -> Block:
    return Block(name, html.Div, {"children": children}, {})


def prose(name: str, lines: Iterable[str], *, title: str = "", style: str = "") -> Block:
    """`style` is a class of assets/style.css."""
    paragraphs = [html.P(line, className=style) for line in lines]
    return content(name, [html.H2(title), *paragraphs] if title else paragraphs)


def plotted(name: str, plot: Plot | None) -> Block:
    """With no plot, it is hidden, and keeps the place for one."""
    style = {"height": plot["layout"]["height"]} if plot else {"display": "none"}
    live = {"figure": plot or {"data": [], "layout": {}}, "style": style}
    config = {
        "displaylogo": False,
        "doubleClick": "autosize",
        "responsive": True,
        "showSendToCloud": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d"],
    }
    return Block({"graph": name}, dcc.Graph, live, {"config": config, "className": "graph"})


def grid(name: str, table: pd.DataFrame, decimals: dict[str, int] | None = None) -> Block:
    """A table that sorts. A click on a row with a `run_id` opens that run."""
    # A dot in a field's name would be read as a path.
    fields = {
        str(title): title if title == "run_id" else f"c{index}" for index, title in enumerate(table)
    }
    columns = []
    for title, field in fields.items():
        column: dict[str, Any] = {"field": field, "headerName": title, "hide": title == "run_id"}
        texts = set(map(str, table[title]))
        if table[title].dtype.kind in "if":
            digits = (decimals or {}).get(title, 4 * (table[title].dtype.kind == "f"))
            shown = f"params.value == null ? '–' : d3.format(',.{digits}f')(params.value)"
            column |= {"type": "numericColumn", "valueFormatter": {"function": shown}}
            texts = {f"{table[title].max():,.{digits}f}"}
        columns.append(
            column | _widths(title, texts) | {"comparator": {"function": "compareCells"}}
        )
    rows = table.rename(columns=fields).astype(object).where(table.notna().to_numpy(), None)
    options = {
        "domLayout": "autoHeight",
        "pagination": True,
        "paginationPageSize": _ROWS_A_PAGE,
        "paginationPageSizeSelector": False,
        "suppressPaginationPanel": len(table) <= _ROWS_A_PAGE,
        "enableCellTextSelection": True,
        "animateRows": False,
        "rowHeight": 30,
    }
    live = {"rowData": rows.to_dict("records"), "columnDefs": columns, "dashGridOptions": options}
    fixed = {
        "defaultColDef": {"wrapHeaderText": True, "autoHeaderHeight": True, "cellDataType": False},
        "style": {"height": None},
        "className": f"grid-{name}",
    }
    if "run_id" in fields:
        fixed["getRowId"] = "params.data.run_id"
    return Block({"grid": name}, dash_ag_grid.AgGrid, live, fixed)


def _widths(title: str, texts: set[str]) -> dict[str, Any]:
    """A column wraps long text, but has room for each word, as a broken number would mislead."""
    longest = max(map(len, texts), default=0)
    words = [word for text in texts for word in re.split(r"[\s-]", text)] + [*title.split()]
    letters = max(min(longest, _MOST_LETTERS), min(max(map(len, words)), _MOST_LETTERS_A_WORD))
    wraps = dict.fromkeys(("wrapText", "autoHeight"), longest > _MOST_LETTERS)
    return {"minWidth": round(22 + 7.3 * letters), "flex": max(longest, letters)} | wraps


def gap_table(name: str, table: GapTable) -> Block:
    def shown(cell: Cell) -> Any:
        shade = {"background": gap_shade(cell.gap)}
        return html.Td(cell.text, style=shade, className="least" * cell.is_best)

    rows = [html.Tr([html.Th(row), *map(shown, table.cells(row))]) for row in table.rows]
    head = html.Tr([html.Th(_breakable(title)) for title in (table.corner, *table.variants)])
    whole = html.Table([html.Thead(head), html.Tbody(rows)])
    return Block(name, html.Div, {"children": whole}, {"className": "gaps"})


def _breakable(name: str) -> list[Any]:
    return [part for piece in label_pieces(name) for part in (piece, html.Wbr())]
