"""What the page shows, all of which its address holds."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any
from urllib.parse import parse_qs, urlencode

import pandas as pd


@dataclass(frozen=True)
class View:
    """Each field is a control of the same id, and a key of the address."""

    experiment: tuple[str, ...] = ()
    station: tuple[str, ...] = ()
    solver: tuple[str, ...] = ()
    where: tuple[str, ...] = ()
    """Each `key=value`. A run must have one of the values of every key."""
    tab: str = ""
    measure: str = ""
    against: str = ""
    target: str = ""
    setting: str = ""
    second: str = ""
    page: str = ""
    """Which stations, or which study, where there are too many for one page."""
    run: str = ""

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "View":
        """From the controls' values, or from lists of them."""
        chosen: dict[str, Any] = {}
        for field in fields(cls):
            given = values.get(field.name) or []
            listed = [
                str(value) for value in (given if isinstance(given, list | tuple) else [given])
            ]
            chosen[field.name] = (
                tuple(dict.fromkeys(listed)) if field.default == () else "".join(listed[-1:])
            )
        return cls(**chosen)

    @classmethod
    def from_address(cls, query: str) -> "View":
        return cls.of(parse_qs(query.removeprefix("?")))

    def address(self) -> str:
        return "?" + urlencode(
            {key: value for key, value in asdict(self).items() if value}, doseq=True
        )

    def matches(self, runs: pd.DataFrame) -> "pd.Series[bool]":
        wanted = {"station": set(self.station), "solver": set(self.solver)}
        for term in self.where:
            key, _, value = term.partition("=")
            wanted.setdefault(key, set()).add(value)
        kept = pd.Series(True, runs.index)
        for key, values in wanted.items():
            if values:
                kept &= runs[key].astype(str).isin(values) if key in runs else False
        return kept


CONTROLS = [field.name for field in fields(View)]


def setting_terms(runs: pd.DataFrame) -> list[str]:
    """The choices for `View.where`: every value of every setting that not all the runs share."""
    jobs = list(runs.drop_duplicates("job")["settings"])
    terms = []
    for key in sorted({key for own in jobs for key in own} - {"station", "solver"}):
        if len(values := {own.get(key) for own in jobs}) > 1:
            terms += [f"{key}={value}" for value in sorted(values - {None}, key=_by_size)]
    return terms + [f"seed={seed}" for seed in sorted(set(runs["seed"]))]


def _by_size(value: str) -> tuple[float, str]:
    try:
        return float(value), value
    except ValueError:
        return float("inf"), value
