"""One run, opened over the page."""

from typing import Any

from dash import html

from duoplan.planners.model.evaluator import evaluate
from duoplan.reports.dashboard.blocks import graph
from duoplan.reports.dashboard.plots import gantt_plot
from duoplan.reports.dashboard.selection import Selection, Source
from duoplan.reports.dashboard.view import View
from duoplan.reports.plans.text import contact_warning, describe_evaluation, describe_steps


def run_panel(selection: Selection, source: Source) -> list[Any]:
    view, data, runs = selection.view, selection.comparison.data, selection.comparison.runs
    if not view.run:
        return []
    run = runs[runs["run_id"] == view.run].iloc[0]
    title = html.H2(f"{run['station']}, {run['variant']}, seed {run['seed']}")
    mlflow = html.A(
        "Open in MLflow", href=source.run_address(run["experiment"], view.run), target="_blank"
    )
    if not run["makespan"] >= 0:
        return [title, html.Nav(mlflow), html.Pre(f"{run['outcome']}\n{run['reason']}")]
    station, plan = data.station(view.run), data.plan(view.run)
    if not (station and plan):
        lost = "\n".join(str(loss) for loss in data.losses if loss.run_id == view.run)
        return [title, html.Nav(mlflow), html.Pre(lost)]
    timed, address = (
        evaluate(station, plan),
        View(experiment=view.experiment, run=view.run).address(),
    )
    warning = contact_warning(station, timed)
    return [
        title,
        html.Nav([html.A("Replay", href=f"/replay{address}", target="_blank"), mlflow]),
        html.P(f"Warning: {warning}." if warning else "", className="problem"),
        graph("gantt", gantt_plot(timed)).component(),
        html.Pre(f"{describe_evaluation(timed)}\n\n{describe_steps(plan, timed)}"),
    ]
