"""Writing the report: one self-contained page, its figures, and the tables as CSV."""

import base64
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from matplotlib.figure import Figure

from duoplan.planners.files import write_text
from duoplan.reports import figures, paper
from duoplan.reports.data import ReportData
from duoplan.reports.style import Colours, figure_style, variant_colours
from duoplan.reports.summary import label_runs, summarise, unequal_budgets
from duoplan.reports.tuning import study_figures

_UNITS = {"mean": "mean (s)", "std": "std (s)", "best": "best (s)", "search_seconds": "search (s)"}


@dataclass
class Section:
    title: str
    text: str
    table: pd.DataFrame | None = None
    figures: dict[str, Figure] = field(default_factory=dict)
    """By file name."""


def write_report(data: ReportData, folder: Path) -> Path:
    finished = label_runs(data.runs)
    summary = summarise(finished)
    write_text(folder / "summary.csv", _csv(summary))
    write_text(folder / "runs.csv", _csv(data.runs.drop(columns="settings")))
    with figure_style():
        sections = _comparison(data, finished, summary) if len(finished) else []
        sections += _studies(data) + _provenance(data.runs)
        images = {
            name: _save(figure, folder / "figures" / f"{name}.png")
            for section in sections
            for name, figure in section.figures.items()
        }
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"), autoescape=True
    )
    templates.filters["cell"] = _cell
    page = templates.get_template("index.html").render(
        name=data.name, sections=sections, images=images
    )
    write_text(folder / "index.html", page)
    return folder / "index.html"


def _comparison(data: ReportData, finished: pd.DataFrame, summary: pd.DataFrame) -> list[Section]:
    colours = variant_colours(finished["variant"])
    stations = {
        f"{index}-{_slug(str(name))}": runs
        for index, (name, runs) in enumerate(finished.groupby("station"), start=1)
    }
    caveat = " The budgets differ between variants, so this is not a like-for-like ranking."
    return [
        Section(
            "Summary",
            "Makespans as the plain evaluator timed them; lower is better. Each station's "
            "best mean comes first." + caveat * unequal_budgets(finished),
            table=summary.drop(columns="solver")
            .round({"moves": 0})
            .astype({"moves": int})
            .rename(columns=_UNITS),
        ),
        *_paper(data, finished, colours),
        Section(
            "Distributions",
            "Every run is a point, and the bar is the median.",
            figures={
                f"distribution-{key}": figures.distribution(runs, colours)
                for key, runs in stations.items()
            },
        ),
        Section(
            "Convergence",
            "The median of the best makespan so far, with the middle half of the runs as a band. "
            "A run that stopped early keeps its last value.",
            figures={
                f"convergence-{key}": figures.convergence(runs, data.trace, colours)
                for key, runs in stations.items()
            },
        ),
    ]


def _paper(data: ReportData, finished: pd.DataFrame, colours: Colours) -> list[Section]:
    groups = paper.paper_runs(finished)
    if groups is None:
        return []
    text = (
        "The paper gives no geometry or inertia. The torques and grip times of our station were "
        "fitted so that its optimum is 3.94 s and an arbitrary plan takes about 5.2 s, so matching "
        "those two numbers is calibration. The orderings in Fig. 3 and Table 1 are measured."
    )
    drawn = {
        "paper-fig3": paper.annealing_against_descent(groups, data, colours),
        "paper-fig5": paper.step_times(groups, data),
    }
    return [Section("Beside the paper", text, paper.comparison(groups, data), drawn)]


def _studies(data: ReportData) -> list[Section]:
    return [
        Section(
            f"Tuning study {study.name}",
            study.verdict,
            figures={
                f"study-{index}-{name}": figure for name, figure in study_figures(study).items()
            },
        )
        for index, study in enumerate(data.studies, start=1)
    ]


def _provenance(runs: pd.DataFrame) -> list[Section]:
    sections = []
    if len(unfinished := runs[runs["makespan"].isna()]):
        table = unfinished[["station", "solver", "seed", "outcome", "reason"]]
        sections.append(
            Section("Runs without a result", "These are in no table or figure above.", table)
        )
    if len(runs):
        table = runs[["command", "packages", "cpu"]].drop_duplicates()
        sections.append(Section("How the runs were made", "Each command repeats its runs.", table))
    return sections


def _save(figure: Figure, path: Path) -> str:
    path.parent.mkdir(exist_ok=True)
    figure.savefig(path, dpi=110)
    return base64.b64encode(path.read_bytes()).decode()


def _slug(name: str) -> str:
    return re.sub(r"[^\w.]+", "-", name).strip("-")[:40]


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return "–" if pd.isna(value) else f"{value:.4f}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def _csv(table: pd.DataFrame) -> str:
    """An apostrophe keeps a spreadsheet from running a user's name as a formula."""

    def as_text(value: Any) -> Any:
        risky = isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
        return f"'{value}" if risky else value

    return table.map(as_text).to_csv(index=False)
