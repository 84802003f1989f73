"""HTML templates, which escape everything that they are given."""

import jinja2

from duoplan.reports.formats.tables import cell_text, label_pieces


def template(package: str | None, name: str) -> jinja2.Template:
    """From that package's folder `templates`."""
    environment = jinja2.Environment(loader=jinja2.PackageLoader(str(package)), autoescape=True)
    environment.filters |= {"cell": cell_text, "pieces": label_pieces}
    return environment.get_template(name)
