import re
import shutil
import subprocess

import numpy as np
import pytest

from duoplan.reports.page.paper_table import paper_table
from tests.reports.made_up import compared, runs

SPREAD = np.arange(8) / 500
ARTICLE = r"\documentclass{article}\begin{document}\input{table}\end{document}"


def test_the_best_is_bold_and_what_is_significantly_worse_is_marked():
    text = paper_table(
        compared(
            runs("a", 10 + SPREAD),
            runs("b", 10.001 + SPREAD),
            runs("c", 11 + SPREAD),
            runs("d", [9.0, *[None] * 7]),
            runs("e", [None] * 8),
        )
    )
    row = r"s & \textbf{10.007} & 10.008 & 11.007$^{\ast}$ & 9.0000$^{\ast\dagger}$ & failed \\"
    assert row in text and "significantly worse" in text and "overran" not in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex on PATH")
@pytest.mark.parametrize(("stations", "variants", "pages"), [(36, 4, 1), (60, 12, None)])
def test_it_compiles_and_fits_its_pages(tmp_path, stations, variants, pages):
    names = [f"suite1-test-cell-{n}" for n in range(stations - 3)]
    names += ["*x_$%&#{}", "[é] <a>|^~\\", "opposed-parts200-shared0.3-radius0.04-seed12"]
    settings = [
        {"schedule.start": f"0.{n}", "solver.workpieces": "searched" * (n % 2)}
        for n in range(variants)
    ]
    groups = (
        runs("annealing", [1234.5 + at, 1234.6 + at, None], name, settings=own)
        for name in names
        for at, own in enumerate(settings)
    )
    (tmp_path / "table.tex").write_text(text := paper_table(compared(*groups)))
    (tmp_path / "paper.tex").write_text(ARTICLE)
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "paper"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout
    assert len(re.findall(r"12\d\d\.\d", text)) == stations * variants
    assert (f"({pages} page," if pages else "pages,") in done.stdout
