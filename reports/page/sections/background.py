"""What stands behind the comparison: the cells, the paper, the tuning and the commands."""

import pandas as pd

from duoplan.planners.model.evaluator import broken_rule_6, evaluate, time_plan
from duoplan.reports.analysis import paper
from duoplan.reports.charts import studies as study_charts
from duoplan.reports.page.figures import figure_of
from duoplan.reports.page.sections.subject import Section, Sections, Subject
from duoplan.reports.plans import figures as plan_figures
from duoplan.reports.plans.arbitrary import arbitrary_plan


def plans(subject: Subject) -> Sections:
    drawn = {}
    for key, name in subject.drawn.items():
        ranked = (
            subject.comparison.by_station[name]
            .dropna(subset="makespan")
            .sort_values(["makespan", "variant", "seed"])
        )
        plans = zip(map(subject.data.plan, ranked["run_id"]), ranked["makespan"], strict=True)
        plan, makespan = next((pair for pair in plans if pair[0]), (None, 0.0))
        station = subject.data.station(ranked["run_id"].iloc[0])
        if station is None or plan is None:
            continue
        best = evaluate(station, plan)
        title = "The best plan" + " that is not lost" * bool(makespan > ranked["makespan"].min())
        timed = {title: best}
        if arbitrary := arbitrary_plan(station, plan):
            other = time_plan(station.without_order(), arbitrary)
            unordered = " that ignores the order" * bool(station.precedence)
            touching = ", in which the arms touch" * bool(broken_rule_6(station, other))
            timed[f"An arbitrary plan{unordered}{touching}"] = other
        drawn[f"cell-{key}"] = plan_figures.cell_and_gantt(name, station, title, best)
        drawn[f"steps-{key}"] = plan_figures.step_times(timed)
    text = (
        "Each station from above, with what each arm does in the best plan found. Below that, as "
        "in the paper's Fig. 5, is how long each arm works and waits in each step, beside the "
        "same for a random plan, if one fits the windows."
    )
    yield Section("Stations and plans", text, figures=drawn)


def beside_the_paper(subject: Subject) -> Sections:
    if groups := paper.paper_runs(subject.comparison.finished):
        text = (
            "The paper gives no geometry or inertia. The torques and grip times of our station "
            "were fitted so that its optimum is 3.94 s and an arbitrary plan takes about 5.2 s, "
            "so the rows marked fitted match by design. Those marked measured are true tests."
        )
        yield Section("Beside the paper", text, paper.comparison(groups, subject.data))


def studies(subject: Subject) -> Sections:
    for index, study in enumerate(subject.data.studies, start=1):
        drawn = {"history": figure_of(study_charts.history(study))}
        if study.importances:
            drawn["importances"] = figure_of(study_charts.importances(study))
        if slices := study_charts.slices(study):
            drawn["slices"] = figure_of(*slices)
        figures = {f"study-{index}-{name}": figure for name, figure in drawn.items()}
        table = study_charts.winning_settings(study)
        yield Section(f"Tuning study {study.name}", study.verdict, table, figures)


def provenance(subject: Subject) -> Sections:
    runs = subject.comparison.runs
    full_labels = {
        naming.label(): naming.full_label for naming in runs.drop_duplicates("job")["naming"]
    }
    if renamed := sorted(pair for pair in full_labels.items() if pair[0] != pair[1]):
        table = pd.DataFrame(renamed, columns=["name", "variant"])
        yield Section("Short names", "What the names given with --name stand for.", table)
    if losses := list(subject.data.losses):
        text = "These runs count in the tables, but their curves or plans could not be drawn."
        yield Section("Missing or damaged files", text, pd.DataFrame(losses), foldable=True)
    if len(runs):
        table = runs[["command", "packages", "cpu"]].drop_duplicates()
        text = "With the same code, one of these commands and rerun=true makes its runs again."
        yield Section("How the runs were made", text, table)
