"""The manual's `sh` and `python` blocks are run. `console` blocks need servers or a long time."""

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
def test_the_examples_run(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    for language, code in BLOCK.findall(page.read_text()):
        command = ["bash", "-ec"] if language == "sh" else [sys.executable, "-c"]
        subprocess.run([*command, code], cwd=tmp_path, env=environment, check=True)


def test_every_public_name_is_listed():
    text = (ROOT / "docs/library.md").read_text()
    assert [name for name in planners.__all__ if f"`{name}" not in text] == []


def test_the_published_schema_is_current():
    assert (ROOT / "docs/station.schema.json").read_text() == run_duoplan("schema").stdout
