"""The manual's `sh` and `python` blocks are run. `console` blocks need servers or a long time."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from duoplan import planners
from tests.helpers import ROOT, run_duoplan

BLOCK = re.compile(r"^```(sh|python)\n(.*?)^```", re.M | re.S)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if BLOCK.search(page.read_text())
]


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
@pytest.mark.usefixtures("with_a_store")
def test_the_examples_run(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    for language, code in BLOCK.findall(page.read_text()):
        command = ["bash", "-ec"] if language == "sh" else [sys.executable, "-c"]
        subprocess.run([*command, code], cwd=tmp_path, env=environment, check=True)


def test_every_public_name_is_listed():
    text = (ROOT / "docs/library.md").read_text()
    assert [name for name in planners.__all__ if f"`{name}" not in text] == []


def test_every_public_name_has_a_docstring_of_its_own():
    def is_written(name):  # A dataclass or named tuple with none gets its signature.
        return not (getattr(planners, name).__doc__ or f"{name}(").startswith(f"{name}(")

    assert [name for name in planners.__all__ if not is_written(name)] == []


def test_links_lead_somewhere():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / (file or page.name)
            assert target.exists(), (page.name, file)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                assert anchor in [h.lower().replace(" ", "-") for h in headings], (
                    page.name,
                    anchor,
                )


def test_the_published_schema_is_current():
    published = json.loads((ROOT / "docs/station.schema.json").read_text())
    assert published == json.loads(run_duoplan("schema").stdout)
