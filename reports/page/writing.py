"""Writing the report: one self-contained page, its figures, and the tables as files."""

import base64
from pathlib import Path

from duoplan.reports.analysis.exports import runs_csv
from duoplan.reports.analysis.summary import readable
from duoplan.reports.data import ReportData
from duoplan.reports.formats import tables
from duoplan.reports.formats.figures import figure_style, rendered
from duoplan.reports.formats.html import template
from duoplan.reports.page.folder import ReportFolder
from duoplan.reports.page.sections import background, effects, ranking, searches
from duoplan.reports.page.sections.subject import BY_MAKESPAN, Subject

_OF_FINISHED_RUNS = (
    ranking.summary,
    ranking.significance,
    ranking.ranks,
    ranking.distributions,
    searches.convergence,
    searches.one_run,
    searches.time_to_target,
    searches.moves,
    effects.scaling,
    effects.swept_settings,
    background.plans,
    background.beside_the_paper,
)
_OF_ANY_STORE = (background.studies, background.provenance)


def write_report(data: ReportData, folder: ReportFolder) -> Path:
    subject = Subject(data)
    summary = subject.comparison.summary
    texts = {
        "summary.csv": tables.to_csv(summary),
        "summary.md": tables.to_markdown(readable(summary)),
        "summary.tex": tables.to_latex(readable(summary)),
        "runs.csv": runs_csv(subject.comparison),
    }
    files, images = {}, {}
    with figure_style():
        parts = ranking.verdict, *_OF_FINISHED_RUNS * bool(subject.drawn), *_OF_ANY_STORE
        sections = [section for part in parts for section in part(subject)]
        for name, figure in (pair for section in sections for pair in section.figures.items()):
            files[f"figures/{name}.png"] = png = rendered(figure, format="png", dpi=105)
            figure.set_layout_engine("none")  # The layout is found once, for both files.
            files[f"figures/{name}.pdf"] = rendered(figure, format="pdf")
            images[name] = base64.b64encode(png).decode()
    page = template(__package__, "index.html")
    texts["index.html"] = page.render(
        name=data.name,
        sections=sections,
        images=images,
        twin=BY_MAKESPAN,
        has_twins=bool(subject.drawn),
    )
    folder.replace(files | {name: text.encode() for name, text in texts.items()})
    return folder.path / "index.html"
