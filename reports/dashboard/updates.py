"""Bringing a browser's page up to date, by sending only the parts that it does not have."""

import hashlib
from dataclasses import replace
from typing import Any

from dash import html

from duoplan.reports.dashboard.layout import OPTIONAL, options
from duoplan.reports.dashboard.run_panel import run_panel
from duoplan.reports.dashboard.selection import Selection, Source
from duoplan.reports.dashboard.tabs import TABS, Screen, blocks_of
from duoplan.reports.dashboard.view import CONTROLS, View
from duoplan.reports.data import Progress

Shown = dict[str, str]
"""What one browser has: its address, and a digest of each part of its page."""
Changes = list[tuple[Any, dict[str, Any]]]
"""Components' ids, with their new properties."""
_OF_MAIN = ("page", "blocks")


def value_of(control: str) -> str:
    """The property that holds it."""
    return "data" if control == "run" else "value"


class Update:
    def __init__(self, shown: Shown, *, is_narrow: bool = False) -> None:
        self.shown, self._is_narrow = dict(shown), is_narrow
        self.changes: Changes = []

    def change(self, component: Any, **properties: Any) -> None:
        self.changes.append((component, properties))

    def to(self, selection: Selection, held: View, source: Source) -> None:
        """`held` is what the browser's controls stand at."""
        view, runs, experiments = selection.view, selection.all_runs, selection.experiments
        self._controls(selection, held)
        if self._differs("progress", progress := source.progress(experiments)):
            self.change("progress", children=list(map(_progress_line, progress)))
        page = replace(view, experiment=experiments, run="", other="")
        if self._differs("page", page, selection.revision, self._is_narrow):
            self._page(selection)
        opened = runs.loc[runs["run_id"].isin([view.run, view.other]), "outcome"]
        if self._differs("run", view.run, view.other, list(opened), self._is_narrow):
            self.change("panel", hidden=not view.run)
            self.change("plan", children=run_panel(selection, source, is_narrow=self._is_narrow))

    def to_message(self, text: str, *, is_a_problem: bool) -> None:
        """A problem is shown above what the page had, and any other message in its place."""
        if not self._differs("problem", text):
            return
        self.change("problem", children=text * is_a_problem)
        if not (is_a_problem and "blocks" in self.shown):
            self.change("main", children=html.P(text * (not is_a_problem)))
            self.shown = {key: digest for key, digest in self.shown.items() if key not in _OF_MAIN}

    def _controls(self, selection: Selection, held: View) -> None:
        view, choices = selection.view, selection.choices
        for name in CONTROLS:
            value = {value_of(name): getattr(view, name)}
            if name in choices and self._differs(f"{name} choices", choices[name]):
                self.change(name, options=options(choices[name]), **value)
            elif getattr(view, name) != getattr(held, name):
                self.change(name, **value)
        if self._differs("problem", view):
            note = f"Not in these experiments, so left out: {', '.join(selection.dropped)}."
            self.change("problem", children=note if selection.dropped else "")
        lacking = {name for name in ("setting", "second") if not choices[name]}
        lacking |= {"page"} if len(choices["page"]) < 2 else set()
        pinned = replace(view, experiment=selection.experiments)
        if self._differs("links", pinned, sorted(lacking)):
            self.change("experiment", placeholder=f"Following {', '.join(selection.experiments)}")
            for name in OPTIONAL:
                self.change(f"{name}-box", hidden=name not in {*TABS[view.tab].controls} - lacking)
            for name in ("summary", "runs"):
                self.change(f"{name}-csv", href=f"/{name}.csv{pinned.address()}")

    def _page(self, selection: Selection) -> None:
        blocks = blocks_of(Screen(selection.view, selection.comparison, self._is_narrow))
        if self._differs("blocks", selection.view.tab, [block.id for block in blocks]):
            self.change("main", children=[block.component() for block in blocks])
        else:  # Where they stand, so that a zoom, a sorting and the place on the page are kept.
            self.changes += [(block.id, block.live) for block in blocks]

    def _differs(self, part: str, *facts: object) -> bool:
        before, self.shown[part] = (
            self.shown.get(part),
            hashlib.sha256(repr(facts).encode()).hexdigest()[:16],
        )
        return before != self.shown[part]


def _progress_line(progress: Progress) -> Any:
    command, ended, planned, running, alive = progress
    count = f"{ended:,} of {planned:,} runs" if planned else f"{ended:,} runs"
    state = (
        f"Running: {count} done, {running} going on."
        if alive
        else f"The latest command made {count}, and is not running."
    )
    bar = [html.Progress(value=str(ended), max=str(planned))] if planned and alive else []
    return html.P([*bar, state, " ", html.Code(command, title=command)])
