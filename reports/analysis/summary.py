"""The runs summed up, by station and variant."""

import pandas as pd

from duoplan.planners.search.fairness import FLAGS
from duoplan.reports.analysis.best_known import HIT_TOLERANCE
from duoplan.reports.analysis.statistics import mean_interval
from duoplan.reports.formats.tables import naturally_sorted

_KEYS = ["station", "solver", "variant"]
_AS_ITS_RUNS = {
    "best_known": "reference",
    "best_known_source": "reference_source",
    **{name: name for name in ("parts", "family", "version", "version_date", "is_latest")},
}
"""The summary's columns in which a row's runs all agree, with their names among the runs."""
DOUBTS = {
    "uncounted": FLAGS["uncounted"],
    "starved": FLAGS["starved"],
    "refuted": "claimed a bound or an optimum that another run's plan beats",
}
"""The runs' flags that leave a variant ranked, and what a verdict says of each."""
ABOUT = (
    "A variant is a solver with its settings. Each row sums up the makespans (cycle times) of one "
    "variant's finished runs on one station; lower is better. The gap is how far the mean lies "
    "above the best makespan known. The proved gap is how far it lies above a bound that no plan "
    "of as many steps can beat; a plan with other steps may be shorter. Hits are the share of "
    "runs that reached the best known. The least distance is between the two arms' links, in any "
    "of the runs' plans."
)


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
    table["fewest_steps"] = groups["steps"].min()
    table[list(_AS_ITS_RUNS)] = groups[list(_AS_ITS_RUNS.values())].first()
    intervals = [mean_interval(times.dropna().to_numpy()) for _, times in groups["makespan"]]
    table.insert(2, "mean_low", [interval.low for interval in intervals])
    table.insert(3, "mean_high", [interval.high for interval in intervals])
    return naturally_sorted(table.reset_index(), ["station", "mean", "variant"])


def readable(summary: pd.DataFrame) -> pd.DataFrame:
    """The summary with units, for people rather than programs."""

    def percent(column: str, digits: int) -> list[str]:
        return ["–" if pd.isna(x) else f"{x:z.{digits}%}" for x in summary[column]]

    def steps(fewest: float, most: float) -> str:
        return "–" if pd.isna(most) else "–".join(f"{n:.0f}" for n in sorted({fewest, most}))

    intervals = zip(summary["mean_low"], summary["mean_high"], strict=True)
    columns = {
        "mean (s)": summary["mean"],
        "95% interval": [
            "–" if pd.isna(low) else f"{low:.4f}–{high:.4f}" for low, high in intervals
        ],
        "std (s)": summary["std"],
        "best (s)": summary["best"],
        "gap": percent("gap", 2),
        "proved gap": percent("proved_gap", 2),
        "steps": list(map(steps, summary["fewest_steps"], summary["steps"])),
        "hits": percent("hit_rate", 0),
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


def failures(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs that ended without a result, a row for each cause."""
    ended = runs[runs["makespan"].isna() & (runs["outcome"] != "running")]
    causes = ended.assign(cause=[reason.partition("\n\n")[0] for reason in ended["reason"]])
    table = causes.groupby(["station", "variant", "outcome", "cause"])["seed"].agg(
        runs="size",
        seeds=lambda seeds: ", ".join(map(str, sorted(seeds)[:5])) + ", …" * (len(seeds) > 5),
    )
    columns = ["station", "variant", "outcome", "runs", "seeds", "cause"]
    return naturally_sorted(table.reset_index()[columns], ["station", "variant"])
