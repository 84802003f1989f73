"""What stands behind the comparison: the cells, the paper, the tuning and the commands."""

from contextlib import suppress

import pandas as pd

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.solvers.random_search import arbitrary_plan
from duoplan.reports import paper, plan_figures
from duoplan.reports.sections.subject import Section, Sections, Subject
from duoplan.reports.tuning import study_figures


def plans(subject: Subject) -> Sections:
    drawn = {}
    for key, runs in subject.drawn.items():
        name, ranked = runs["station"].iloc[0], runs.sort_values("makespan")["run_id"]
        station, plan = (
            subject.stations.get(name),
            next(filter(None, map(subject.data.plan, ranked)), None),
        )
        if station is None or plan is None:
            continue
        best = evaluate(station, plan)
        timed = {"The best plan": best}
        with suppress(NoFeasiblePlanError):
            timed["An arbitrary plan"] = evaluate(station, arbitrary_plan(station))
        drawn[f"cell-{key}"] = plan_figures.cell_and_gantt(name, station, best)
        drawn[f"steps-{key}"] = plan_figures.step_times(timed)
    text = (
        "Each station from above, with what each arm does in the best plan found. Below that, as "
        "in the paper's Fig. 5, is how long each arm works and waits in each step, beside the "
        "same for a random plan."
    )
    yield Section("Stations and plans", text, figures=drawn)


def beside_the_paper(subject: Subject) -> Sections:
    if groups := paper.paper_runs(subject.runs):
        text = (
            "The paper gives no geometry or inertia. The torques and grip times of our station "
            "were fitted so that its optimum is 3.94 s and an arbitrary plan takes about 5.2 s, "
            "so the rows marked fitted match by design. Those marked measured are true tests."
        )
        yield Section("Beside the paper", text, paper.comparison(groups, subject.data))


def studies(subject: Subject) -> Sections:
    for index, study in enumerate(subject.data.studies, start=1):
        drawn = {f"study-{index}-{name}": figure for name, figure in study_figures(study).items()}
        yield Section(f"Tuning study {study.name}", study.verdict, figures=drawn)


def provenance(subject: Subject) -> Sections:
    runs = subject.data.runs
    if len(unfinished := runs[runs["makespan"].isna()]):
        table = unfinished[["station", "solver", "seed", "outcome", "reason"]]
        yield Section(
            "Runs without a result",
            "These runs failed, were skipped or are unfinished, so nothing above counts them.",
            table,
        )
    if losses := list(subject.data.losses):
        text = "These runs count in the tables, but their curves or plans could not be drawn."
        yield Section("Missing or damaged files", text, pd.DataFrame(losses), foldable=True)
    if len(runs):
        table = runs[["command", "packages", "cpu"]].drop_duplicates()
        yield Section(
            "How the runs were made", "Type one of these commands to make its runs again.", table
        )
