"""The HTML templates, which escape everything that they are given."""

from pathlib import Path

import jinja2

from duoplan.reports.exports import cell_text
from duoplan.reports.labels import label_pieces

TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"), autoescape=True
)
TEMPLATES.filters["cell"] = cell_text
TEMPLATES.filters["pieces"] = label_pieces
