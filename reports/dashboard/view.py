"""What the page shows, all of which its address holds."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any
from urllib.parse import parse_qs, urlencode

from duoplan.reports.analysis.filters import Filters

OWN_FILTERS = ("station", "solver", "version")
"""Those with a control of their own."""


@dataclass(frozen=True)
class View:
    """Each field is a control of the same id, and a key of the address."""

    experiment: tuple[str, ...] = ()
    """With none, the page follows the latest."""
    station: tuple[str, ...] = ()
    solver: tuple[str, ...] = ()
    version: tuple[str, ...] = ()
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
    other: str = ""
    """The run that `run` is compared with."""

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

    def filters(self) -> Filters:
        wanted = {key: list(values) for key in OWN_FILTERS if (values := getattr(self, key))}
        for key, _, value in (term.partition("=") for term in self.where):
            wanted.setdefault(key, []).append(value)
        return wanted


CONTROLS = [field.name for field in fields(View)]
