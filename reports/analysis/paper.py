"""The results of Park's paper beside those of `+sweep=paper`."""

import numpy as np
import pandas as pd

from duoplan.reports.analysis.curves import best_so_far
from duoplan.reports.analysis.standings import on_station
from duoplan.reports.data import ReportData

_EARLY_SHARE = 0.005  # "At first" is read at this share of the budget.
_EXPERIMENTS = {
    "annealing": ("paper-stopped", "annealing", "mixed"),
    "descent": ("paper-stopped", "descent", "mixed"),
    "mixed": ("paper", "annealing", "mixed"),
    "two-element": ("paper", "annealing", "two-element"),
    "arbitrary": ("paper", "random", None),
}
Groups = dict[str, pd.DataFrame]


def paper_runs(finished: pd.DataFrame) -> Groups | None:
    """The runs of each of the paper's experiments, if the whole sweep is there."""
    groups = {}
    for name, (station, solver, mix) in _EXPERIMENTS.items():
        wanted = [
            (job["station"], job["solver"], job.get("mix")) == (station, solver, mix)
            and sweep == "paper"
            for job, sweep in zip(finished["settings"], finished["sweep"], strict=True)
        ]
        if not any(wanted):
            return None
        runs = finished[wanted]
        groups[name] = runs[runs["job"] == runs["job"].iloc[-1]]
    return groups


def comparison(groups: Groups, data: ReportData) -> pd.DataFrame:
    def mean(name: str) -> str:
        times = groups[name]["makespan"]
        return f"{times.mean():.3f} s (sd {times.std():.3f}, {len(times)} seeds)"

    early = np.array([max(round(_EARLY_SHARE * groups["annealing"]["moves"].max()), 1)])
    at_first = {
        name: pd.Series(
            [best_so_far(trace, early)[0] for trace in data.traced(groups[name])["trace"]]
        ).mean(skipna=False)
        for name in ("descent", "annealing")
    }
    best, arbitrary = groups["mixed"]["makespan"].min(), groups["arbitrary"]["makespan"].mean()
    standing = on_station(
        {name: dict(enumerate(groups[name]["makespan"])) for name in ("mixed", "two-element")}
    )
    duel = standing.closest_duel()
    finding = f"{duel.better} wins {duel.wins:.0%} of pairings, p = {duel.p:.2g}"
    rows = [
        (
            f"Fig. 3: after {early[0]:,} moves",
            "descent is ahead",
            ", ".join(f"{name} {value:.3f} s" for name, value in at_first.items()),
            "measured",
        ),
        ("Fig. 3: descent ends at", "it sticks", mean("descent"), "measured"),
        ("Fig. 3: annealing ends at", "lower than descent", mean("annealing"), "measured"),
        ("Table 1: two-element only", "4.01 s (4 runs)", mean("two-element"), "measured"),
        ("Table 1: mixed moves", "3.945 s (4 runs)", mean("mixed"), "measured"),
        (
            "Table 1: which is better",
            "mixed",
            "too few runs" if duel.too_few else finding,
            "measured",
        ),
        ("Fig. 5: optimised plan", "3.94 s", f"{best:.3f} s", "fitted"),
        ("Fig. 5: arbitrary plan", "5.21 s", mean("arbitrary"), "fitted"),
        ("Fig. 5: arbitrary over optimised", "+32%", f"{arbitrary / best - 1:+.0%}", "fitted"),
    ]
    return pd.DataFrame(rows, columns=["result", "the paper", "ours", "kind"])
