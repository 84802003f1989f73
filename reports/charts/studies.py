"""Charts and tables of a tuning study."""

import pandas as pd

from duoplan.reports.charts.model import Axis, Chart, Series, number_axis
from duoplan.reports.data import StudySummary
from duoplan.reports.formats.colours import Look, nth_look

_VALUE = Axis("makespan / default's")
_OF_A_TRIAL = ("number", "value", "pruned")
_STATES = {False: ("complete", nth_look(0)), True: ("stopped early", Look("#aaaaaa"))}
_WINNER = Look(nth_look(3).colour, "diamond")


def history(study: StudySummary) -> Chart:
    trials = _trials(study)
    best = trials["value"].where(~trials["pruned"]).cummin().ffill()
    series = [Series("best so far", trials["number"], best, kind="steps")]
    return Chart("", Axis("trial"), _VALUE, series + _points(study, trials, trials["number"]))


def importances(study: StudySummary) -> Chart:
    shares = list(study.importances.values())
    series = [Series("importance", shares, range(len(shares)), nth_look(0), "bars")]
    y = Axis("", names=list(study.importances))
    return Chart("", Axis("share of importance"), y, series, legend=False)


def slices(study: StudySummary) -> list[Chart]:
    """The trials' values against each setting."""
    charts = []
    for name in _settings(trials := _trials(study)):
        having = trials.dropna(subset=name)
        x = pd.to_numeric(having[name], errors="coerce")
        if x.notna().all():
            axis = number_axis(name, x)
        else:
            axis = Axis(name, names=sorted(set(having[name].astype(str))))
            x = having[name].astype(str).map(axis.names.index)
        charts.append(Chart("", axis, _VALUE, _points(study, having, x)))
    return charts


def winning_settings(study: StudySummary) -> pd.DataFrame:
    """Beside the default's. While a study goes on, its best trial so far stands for the winner."""
    trials = _trials(study).set_index("number", drop=False)
    complete = trials.loc[~trials["pruned"], "value"]
    if study.winner in trials.index:
        chosen, title = study.winner, "winner"
    else:
        best = (complete if len(complete) else trials["value"]).sort_values(kind="stable")
        chosen, title = best.index[0], "best so far"

    def shown(number: int | None, name: str) -> str:
        value = trials[name].get(number)
        return "–" if pd.isna(value) else f"{value:.4g}" if isinstance(value, float) else str(value)

    default = trials.index.min()  # It is the first to run, though a queued guess may precede it.
    rows = [(name, shown(default, name), shown(chosen, name)) for name in _settings(trials)]
    return pd.DataFrame(rows, columns=["setting", "default", f"{title}: trial {chosen}"])


def _trials(study: StudySummary) -> pd.DataFrame:
    return pd.DataFrame(study.trials).sort_values("number")


def _settings(trials: pd.DataFrame) -> list[str]:
    return [str(name) for name in trials if name not in _OF_A_TRIAL]


def _points(study: StudySummary, trials: pd.DataFrame, x: "pd.Series[float]") -> list[Series]:
    groups = [(*_STATES[state], trials["pruned"] == state) for state in (True, False)]
    groups.append(("winner", _WINNER, trials["number"] == study.winner))
    return [
        Series(
            name,
            x[is_member],
            trials["value"][is_member],
            look,
            "points",
            notes=[f"trial {n}" for n in trials["number"][is_member]],
        )
        for name, look, is_member in groups
        if is_member.any()
    ]
