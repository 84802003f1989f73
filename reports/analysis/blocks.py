"""Finding stations on which the same variants ran, as only those can be pooled fairly."""

from collections.abc import Collection, Mapping
from typing import Any

import pandas as pd

Block = tuple[list[str], list[str]]
"""Stations, and variants that ran on each of them."""


def largest_block(variants: Mapping[str, Collection[str]], *, fewest: int) -> Block | None:
    """Of `fewest` variants or more, given those that ran on each station.

    Stations count for more than variants, so that extra runs on a few do not push out the rest.
    """
    sets = {frozenset(names) for names in variants.values()}
    blocks = [
        ([station for station, names in variants.items() if shared.issubset(names)], sorted(shared))
        for shared in {one & other for one in sets for other in sets}
        if len(shared) >= fewest
    ]

    def merit(block: Block) -> tuple[Any, ...]:
        rows, columns = map(len, block)
        return rows > 1, rows**1.5 * columns, rows, block

    return max(blocks, key=merit, default=None)


def in_largest_block(runs: pd.DataFrame, variants: "pd.Series[str]") -> pd.DataFrame:
    """Those of the runs, which `variants` name."""
    of_station = {str(name): set(names) for name, names in variants.groupby(runs["station"])}
    stations, shared = largest_block(of_station, fewest=1) or ([], [])
    return runs[runs["station"].isin(stations) & variants.isin(shared)]


def alike_stations(runs: pd.DataFrame) -> list[pd.DataFrame]:
    """The runs, split so that in each part every variant ran on every station. Largest first."""
    variants = {
        name: tuple(sorted(set(names))) for name, names in runs.groupby("station")["variant"]
    }
    kinds = sorted(set(variants.values()))
    parts = [runs[[variants[name] == kind for name in runs["station"]]] for kind in kinds]
    return sorted(parts, key=lambda part: -part["station"].nunique() * part["variant"].nunique())
