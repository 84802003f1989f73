"""The runs summed up, by station and variant."""

import numpy as np
import pandas as pd

from duoplan.planners.search.fairness import FLAGS
from duoplan.reports.analysis.statistics import bootstrap_interval

HIT_TOLERANCE = 1e-6  # Seconds. Best known values are on record to six decimals.
_KEYS = ["station", "solver", "variant"]
PERCENTAGES = {"gap": ("gap", 2), "proved gap": ("proved_gap", 2), "hits": ("hit_rate", 0)}
"""By heading: the summary's column, and the decimals shown."""
DOUBTS = {
    "uncounted": FLAGS["uncounted"],
    "starved": FLAGS["starved"],
    "refuted": "claimed a bound or an optimum that another run's plan beats",
}
"""The runs' flags that leave a variant ranked, and what a verdict says of each."""


def summarise(counted: pd.DataFrame) -> pd.DataFrame:
    """A row for each station and variant, the best mean first. Gaps and rates are fractions.

    A failed run is no hit, and has no part in the other figures.
    """
    times = counted["makespan"]
    groups = counted.assign(
        proved_gap=times / counted["bound"] - 1,
        hit=times <= counted["reference"] + HIT_TOLERANCE,
        crosses=counted["crossing_steps"].clip(upper=1),
        failed=times.isna(),
    ).groupby(_KEYS)
    table = groups.agg(
        runs=("makespan", "count"),
        mean=("makespan", "mean"),
        std=("makespan", "std"),
        best=("makespan", "min"),
        gap=("gap", "mean"),
        proved_gap=("proved_gap", "mean"),
        hit_rate=("hit", "mean"),
        moves=("moves", "mean"),
        search_seconds=("search_seconds", "mean"),
        steps=("steps", "max"),
        least_distance=("least_distance", "min"),
        failed=("failed", "sum"),
        overran=("overran", "sum"),
    )
    table["crossing_runs"] = groups["crosses"].sum(min_count=1)
    table["cpu_seconds"] = groups["cpu_seconds"].mean()
    table[list(DOUBTS)] = groups[list(DOUBTS)].sum()
    table["moves"] = table["moves"].fillna(0).round().astype(int)
    intervals = [bootstrap_interval(own.dropna().to_numpy()) for _, own in groups["makespan"]]
    for place, column in enumerate(("mean_low", "mean_high")):
        table.insert(2 + place, column, np.array(intervals).reshape(-1, 2)[:, place])
    return table.reset_index().sort_values(["station", "mean", "variant"], ignore_index=True)


def readable(summary: pd.DataFrame) -> pd.DataFrame:
    """The summary with units, for people rather than programs."""

    def percent(column: str, digits: int) -> list[str]:
        return ["–" if pd.isna(x) else f"{x:z.{digits}%}" for x in summary[column]]

    intervals = zip(summary["mean_low"], summary["mean_high"], strict=True)
    columns = {
        "mean (s)": summary["mean"],
        "95% interval": [
            "–" if pd.isna(low) else f"{low:.4f}–{high:.4f}" for low, high in intervals
        ],
        "std (s)": summary["std"],
        "best (s)": summary["best"],
        **{name: percent(*source) for name, source in PERCENTAGES.items()},
        "moves": summary["moves"],
        "search (s)": summary["search_seconds"],
        "least distance (m)": summary["least_distance"],
        "flags": flags(summary),
    }
    return summary[["station", "variant", "runs"]].join(pd.DataFrame(columns))


def flags(summary: pd.DataFrame) -> list[str]:
    """For each row, what a reader must know before trusting its mean."""
    wordings = {
        "failed": "{} failed",
        "overran": "{} over budget",
        "uncounted": "moves not counted in {}",
        "starved": "{} short of a core",
        "refuted": "false bound in {}",
        "crossing_runs": "links cross in {}",
    }
    return [
        ", ".join(
            text.format(int(n)) for text, n in zip(wordings.values(), row, strict=True) if n > 0
        )
        for row in summary[list(wordings)].itertuples(index=False)
    ]


def about_gaps(summary: pd.DataFrame) -> str:
    crosses = " A × marks plans in which the arms' links cross." * bool(
        summary["crossing_runs"].any()
    )
    return f"How far each variant's mean lies above the station's best known makespan.{crosses}"


def gap_table(summary: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Stations by variants: the mean gaps as text, with their flags, and as numbers."""
    flagged = zip(
        summary["gap"],
        summary["crossing_runs"] > 0,
        flags(summary.assign(crossing_runs=0)),
        strict=True,
    )
    texts = [
        "\n".join(filter(None, ["" if pd.isna(gap) else "×\u00a0" * crosses + f"{gap:z.2%}", flag]))
        for gap, crosses, flag in flagged
    ]
    table = summary.assign(text=texts)
    words, gaps = (
        table.pivot(index="station", columns="variant", values=v) for v in ("text", "gap")
    )
    return words.fillna(""), gaps


def failures(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs that ended without a result, a row for each cause."""
    ended = runs[runs["makespan"].isna() & (runs["outcome"] != "running")]
    causes = ended.assign(cause=[reason.partition("\n\n")[0] for reason in ended["reason"]])
    table = causes.groupby(["station", "variant", "outcome", "cause"])["seed"].agg(
        runs="size",
        seeds=lambda seeds: ", ".join(map(str, sorted(seeds)[:5])) + ", …" * (len(seeds) > 5),
    )
    return table.reset_index()[["station", "variant", "outcome", "runs", "seeds", "cause"]]
