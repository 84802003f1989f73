"""Writing the report: one self-contained page, its figures, and the tables as files."""

import base64
from pathlib import Path

from matplotlib.figure import Figure

from duoplan.planners.files import write_text
from duoplan.reports import exports
from duoplan.reports.data import ReportData
from duoplan.reports.sections import background, effects, ranking, searches
from duoplan.reports.sections.subject import Subject
from duoplan.reports.style import figure_style
from duoplan.reports.summary import readable
from duoplan.reports.templating import TEMPLATES

_OF_FINISHED_RUNS = (
    ranking.headline,
    ranking.significance,
    ranking.ranks,
    ranking.distributions,
    searches.convergence,
    searches.one_run,
    searches.time_to_target,
    searches.moves,
    effects.scaling,
    effects.swept_numbers,
    background.plans,
    background.beside_the_paper,
)
_OF_ANY_STORE = (background.studies, background.provenance)


def write_report(data: ReportData, folder: Path) -> Path:
    subject = Subject(data)
    write_text(folder / "summary.csv", exports.to_csv(subject.summary))
    write_text(folder / "summary.md", exports.to_markdown(readable(subject.summary)))
    write_text(folder / "summary.tex", exports.to_latex(readable(subject.summary)))
    write_text(folder / "runs.csv", exports.to_csv(data.runs.drop(columns="settings")))
    (folder / "figures").mkdir(exist_ok=True)
    with figure_style():
        parts = (*_OF_FINISHED_RUNS, *_OF_ANY_STORE) if len(subject.runs) else _OF_ANY_STORE
        sections = [section for part in parts for section in part(subject)]
        images = {
            name: _save(figure, folder / "figures", name)
            for section in sections
            for name, figure in section.figures.items()
        }
    page = TEMPLATES.get_template("index.html").render(
        name=data.name, sections=sections, images=images
    )
    write_text(folder / "index.html", page)
    return folder / "index.html"


def _save(figure: Figure, folder: Path, name: str) -> str:
    figure.savefig(folder / f"{name}.png", dpi=105)
    figure.set_layout_engine("none")  # The layout is found once, for both files.
    figure.savefig(folder / f"{name}.pdf")
    return base64.b64encode((folder / f"{name}.png").read_bytes()).decode()
