"""One run, opened over the page, and perhaps another beside it."""

from typing import Any

from dash import html

from duoplan.planners.model.evaluator import evaluate
from duoplan.reports.analysis import two_runs
from duoplan.reports.analysis.two_runs import RunRow
from duoplan.reports.dashboard.blocks import Block, grid, plotted, prose
from duoplan.reports.dashboard.plots import gantt_plot
from duoplan.reports.dashboard.selection import Selection, Source, run_title
from duoplan.reports.dashboard.view import View
from duoplan.reports.data import ReportData
from duoplan.reports.plans.text import contact_warning, describe_evaluation, describe_steps


def run_panel(selection: Selection, source: Source, *, is_narrow: bool) -> list[Any]:
    view, data, runs = selection.view, selection.comparison.data, selection.all_runs
    if not view.run:
        return []
    run, *others = (
        runs[runs["run_id"] == opened].iloc[0] for opened in (view.run, view.other) if opened
    )
    addresses = {"Open in MLflow": source.run_address(run["experiment"], view.run)}
    if run["makespan"] >= 0:
        replay = View(experiment=selection.experiments, run=view.run).address()
        addresses = {"Replay": f"/replay{replay}"} | addresses
    links = html.Nav([html.A(text, href=to, target="_blank") for text, to in addresses.items()])
    if others:
        body = [block.component() for block in _two_runs([run, *others], data, is_narrow)]
    else:
        body = _one_run(run, data, is_narrow)
    return [html.H2(run_title(run)), links, *body]


def _one_run(run: RunRow, data: ReportData, is_narrow: bool) -> list[Any]:
    if not run["makespan"] >= 0:
        return [html.Pre(f"{run['outcome']}\n{run['reason']}")]
    station, plan = data.station(run["run_id"]), data.plan(run["run_id"])
    if not (station and plan):
        losses = (str(loss) for loss in data.losses if loss.run_id == run["run_id"])
        return [html.Pre("\n".join(losses))]
    warning = contact_warning(station, timed := evaluate(station, plan))
    return [
        html.P(f"Warning: {warning}." if warning else "", className="problem"),
        plotted("gantt", gantt_plot({"": timed}, is_narrow)).component(),
        html.Pre(f"{describe_evaluation(timed)}\n\n{describe_steps(plan, timed)}"),
    ]


def _two_runs(runs: list[RunRow], data: ReportData, is_narrow: bool) -> list[Block]:
    stations = [data.station(run["run_id"]) for run in runs]
    plans = [data.plan(run["run_id"]) if run["makespan"] >= 0 else None for run in runs]
    shown = [
        prose("other-run", [f"The other is {run_title(runs[1])}."], title="Settings that differ"),
        grid("differences", two_runs.differing_settings(runs, stations)),
        grid("both-results", two_runs.results(runs)),
    ]
    if not (plans[0] and plans[1] and stations[0] and stations[1]):
        return [*shown, prose("both-plans", ["Only one of the two has a plan, or neither."])]
    timed = {
        "this run: ": evaluate(stations[0], plans[0]),
        "the other: ": evaluate(stations[1], plans[1]),
    }
    return [
        *shown,
        prose("both-plans", [two_runs.plan_difference(plans[0], plans[1])], title="Plans"),
        plotted("gantt", gantt_plot(timed, is_narrow)),
        grid("both-steps", two_runs.steps_side_by_side(plans[0], plans[1])),
    ]
