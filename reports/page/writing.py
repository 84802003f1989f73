"""Writing the report: one self-contained page, its figures, and the tables as files."""

import base64
from pathlib import Path

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.exports import runs_csv, summary_csv
from duoplan.reports.analysis.summary import readable
from duoplan.reports.formats import tables
from duoplan.reports.formats.colours import gap_shade
from duoplan.reports.formats.figures import figure_style, rendered
from duoplan.reports.formats.html import template
from duoplan.reports.page.folder import ReportFolder
from duoplan.reports.page.paper_table import paper_table
from duoplan.reports.page.sections import background, effects, ranking, searches
from duoplan.reports.page.sections.subject import BY_MAKESPAN, Subject

_FIRST = (ranking.verdict, ranking.edits)
_OF_FINISHED_RUNS = (
    ranking.sums,
    ranking.significance,
    ranking.ranks,
    ranking.distributions,
    effects.by_budget,
    effects.by_group,
    searches.convergence,
    searches.one_run,
    searches.time_to_target,
    searches.moves,
    effects.swept_settings,
    background.plans,
    background.beside_the_paper,
)
_LAST = (background.studies, background.provenance)


def write_report(comparison: Comparison, folder: ReportFolder, filters: str = "") -> Path:
    """`filters` says in words which runs were kept."""
    subject, summary = Subject(comparison), readable(comparison.summary)
    texts = {
        "summary.csv": summary_csv(comparison),
        "summary.md": tables.to_markdown(summary),
        "summary.tex": tables.to_latex(summary),
        "table.tex": paper_table(comparison),
        "runs.csv": runs_csv(comparison),
    }
    files, images = {}, {}
    with figure_style():
        parts = *_FIRST, *_OF_FINISHED_RUNS * bool(subject.drawn), *_LAST
        sections = [section for part in parts for section in part(subject)]
        for name, figure in (pair for section in sections for pair in section.figures.items()):
            files[f"figures/{name}.png"] = png = rendered(figure, format="png", dpi=105)
            figure.set_layout_engine("none")  # The layout is found once, for both files.
            files[f"figures/{name}.pdf"] = rendered(figure, format="pdf")
            images[name] = base64.b64encode(png).decode()
    page = template(__package__, "index.html")
    texts["index.html"] = page.render(
        name=comparison.data.name,
        filters=filters,
        shade=gap_shade,
        sections=sections,
        images=images,
        twin=BY_MAKESPAN,
        has_twins=bool(subject.drawn),
    )
    folder.replace(files | {name: text.encode() for name, text in texts.items()})
    return folder.path / "index.html"
