"""Bringing a browser's page up to date, by sending only the parts that it does not have."""

import hashlib
from dataclasses import replace
from typing import Any

from duoplan.reports.dashboard import pages
from duoplan.reports.dashboard.layout import OPTIONAL, options
from duoplan.reports.dashboard.run_panel import run_panel
from duoplan.reports.dashboard.selection import Selection, Source
from duoplan.reports.dashboard.view import CONTROLS, View

Shown = dict[str, str]
"""What one browser has: its address, and a digest of each part of its page."""
Changes = list[tuple[Any, dict[str, Any]]]
"""Components' ids, with their new properties."""


def value_of(control: str) -> str:
    """The property that holds it."""
    return "data" if control == "run" else "value"


class Update:
    def __init__(self, shown: Shown) -> None:
        self.shown = dict(shown)
        self.changes: Changes = []

    def change(self, component: Any, **properties: Any) -> None:
        self.changes.append((component, properties))

    def to(self, selection: Selection, held: View, source: Source) -> None:
        """`held` is what the browser's controls stand at."""
        view, runs = selection.view, selection.comparison.runs
        self._controls(selection, held)
        if self._differs("progress", progress := source.progress(view.experiment)):
            self.change("progress", children=pages.progress_lines(progress))
        if self._differs("page", replace(view, run=""), selection.revision):
            self._page(selection)
        if self._differs("run", view.run, list(runs.loc[runs["run_id"] == view.run, "outcome"])):
            self.change("panel", hidden=not view.run)
            self.change("plan", children=run_panel(selection, source))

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
        if self._differs("links", view, sorted(lacking)):
            for name in OPTIONAL:
                self.change(
                    f"{name}-box", hidden=name not in {*pages.TABS[view.tab].controls} - lacking
                )
            for name in ("summary", "runs"):
                self.change(f"{name}-csv", href=f"/{name}.csv{view.address()}")

    def _page(self, selection: Selection) -> None:
        blocks = pages.page(selection.view, selection.comparison)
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
