import importlib
import shutil
import sys
import uuid

import pytest

from duoplan import planners
from duoplan.experiments.config import code_version as versions
from duoplan.experiments.config.syntax import read_syntax
from duoplan.planners.solvers.annealing import Annealing
from duoplan.planners.solvers.tandem import Tandem
from tests.helpers import ROOT, write_files


def is_changed_by(path, maker, folders=(), edit="\nEDITED = 1\n"):
    def version():
        versions._solver_version.cache_clear()
        return versions.code_version([maker], folders)

    before = version()
    path.write_text(path.read_text() + edit)
    try:
        return version() != before
    finally:
        versions._solver_version.cache_clear()


@pytest.mark.parametrize(
    ("file", "reruns"),
    [
        ("kernels/walk/moves.py", {Annealing, Tandem}),
        ("model/evaluator.py", {Annealing, Tandem}),
        ("model/kinematics.py", {Annealing, Tandem}),
        ("tandem/step_costs.py", {Tandem}),
        ("design/boards/table.py", set()),
        ("proofs/flow/bound.py", set()),
        ("stations/generate.py", set()),
        ("stations/station_file.py", set()),
    ],
)
def test_a_built_in_solver_is_rerun_only_for_code_that_it_uses(tmp_path, monkeypatch, file, reruns):
    copy = shutil.copytree(
        ROOT / "planners", tmp_path / "p", ignore=shutil.ignore_patterns("*.nb?")
    )
    monkeypatch.setattr(planners, "__file__", str(copy / "__init__.py"))
    assert {kind for kind in (Annealing, Tandem) if is_changed_by(copy / file, kind)} == reruns


@pytest.mark.parametrize(
    ("statement", "counted"),
    [
        ("from KIT.knobs import MOVES", {"__init__", "knobs", "deep/more"}),
        ("def later():\n    import KIT.deep.more", {"__init__", "deep/more"}),
        ("import importlib", {"__init__", "knobs", "deep/more", "unused"}),
        ("import json", set()),
    ],
)
def test_an_own_solver_is_rerun_for_what_it_imports(tmp_path, monkeypatch, statement, counted):
    kit, module = (f"m{uuid.uuid4().hex}" for _ in range(2))
    helpers = {
        "__init__": "",
        "knobs": "from .deep.more import MOVES",
        "deep/more": "MOVES = 1",
        "unused": "",
    }
    write_files(tmp_path, {f"{kit}/{name}.py": text for name, text in helpers.items()})
    (tmp_path / f"{module}.py").write_text(statement.replace("KIT", kit) + "\nclass Mine: ...")
    monkeypatch.setattr(sys, "path", [*sys.path, str(tmp_path)])
    mine = importlib.import_module(module).Mine
    assert {
        name for name in helpers if is_changed_by(tmp_path / kit / f"{name}.py", mine)
    } == counted


def test_an_own_solver_is_rerun_for_the_library_that_it_imports(tmp_path, monkeypatch):
    copy = shutil.copytree(
        ROOT / "planners", tmp_path / "p", ignore=shutil.ignore_patterns("*.nb?")
    )
    monkeypatch.syspath_prepend(ROOT / "examples/own_solver")
    mine = importlib.import_module("late_acceptance").LateAcceptance
    monkeypatch.setattr(planners, "__file__", str(copy / "__init__.py"))
    assert is_changed_by(copy / "search/workbench.py", mine)
    assert is_changed_by(copy / "search/problem.py", mine)
    assert not is_changed_by(copy / "design/boards/table.py", mine)


@pytest.mark.parametrize(
    "statement", ["import KIT.deep", "def f():\n    from KIT import x", "__import__('KIT')"]
)
def test_an_own_solver_is_rerun_for_an_upgraded_package(tmp_path, monkeypatch, statement):
    kit, module = (f"m{uuid.uuid4().hex}" for _ in range(2))
    about = "Name: fancy-opt\nVersion: {}\n"
    installed = {f"{kit}/__init__.py": "", f"{kit}/deep.py": ""}
    installed |= {"fancy_opt.dist-info/top_level.txt": kit}
    write_files(tmp_path / "site-packages", installed)
    source = f"import json\n{statement.replace('KIT', kit)}\nclass Mine: ..."
    write_files(tmp_path / "own", {f"{module}.py": source})
    for folder in ("site-packages", "own"):
        monkeypatch.syspath_prepend(tmp_path / folder)

    def version(number):
        (tmp_path / "site-packages/fancy_opt.dist-info/METADATA").write_text(about.format(number))
        versions._solver_version.cache_clear()
        return versions.code_version([importlib.import_module(module).Mine], ())

    old, new = version("1.0"), version("2.0")
    assert (old.packages, new.packages) == (("fancy-opt 1.0",), ("fancy-opt 2.0",))
    assert old.digest != new.digest


def test_an_own_solver_is_rerun_for_a_helper_elsewhere_on_the_path(tmp_path, monkeypatch):
    helper, module = (f"m{uuid.uuid4().hex}" for _ in range(2))
    files = {f"common/{helper}.py": "import importlib", "common/unused.py": ""}
    write_files(tmp_path, files | {f"own/{module}.py": f"import {helper}\nclass Mine: ..."})
    for folder in ("common", "own"):
        monkeypatch.syspath_prepend(tmp_path / folder)
    mine = importlib.import_module(module).Mine
    assert [is_changed_by(tmp_path / file, mine) for file in files] == [True, False]


def test_a_comment_in_a_solvers_file_reruns_nothing(write_own, tmp_path):
    write_own({f"{(module := f'm{uuid.uuid4().hex}')}.py": "class Mine: ..."})
    mine, file = importlib.import_module(module).Mine, tmp_path / f"own/{module}.py"
    assert not is_changed_by(file, mine, edit='\n# Why.\n"""What."""\n')
    assert is_changed_by(file, mine)


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        (
            "def f(x):\n  return x+1",
            'def f(x):  # Why.\n    """What."""\n    return (x + 1)\n',
            True,
        ),
        ("A = 'a'\r\n", '"""What."""\nA = "a"\n"""More."""', True),
        ("A = 'a'", "A = 'b'", False),
        ("A = 1", "A = 1.0", False),
        ("A = 0", "A = False", False),
        ("A = None", "A = ''", False),
        ("A = x[1:]", "A = x[:1]", False),
        ("if a:\n    b\n    c", "if a:\n    b\nc", False),
        ("#!/usr/bin/python\nA = 1", "#!/usr/bin/pypy\nA = 1", False),
        ("# /// script\n# a = 1\n# ///\n", "# /// script\n# a = 2\n# ///\n", False),
        ("broken(  # One.", "broken(  # Other.", False),
    ],
)
def test_only_syntax_counts(tmp_path, one, other, is_same):
    write_files(tmp_path, {"one.py": one, "other.py": other})
    assert (read_syntax(tmp_path / "one.py") == read_syntax(tmp_path / "other.py")) == is_same


def test_what_is_remembered_of_a_file_is_never_stale_or_needed(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (file := tmp_path / "mine.py").write_text("from . import a\nimport b.c")
    first = read_syntax(file)
    assert first.imports == [".a", "b.c"] and read_syntax(file) == first
    [note] = tmp_path.rglob("*.json")
    note.write_text(note.read_text()[:9])
    assert read_syntax(file) == first
    monkeypatch.setenv("XDG_CACHE_HOME", str(file))  # No folder can be made there.
    assert read_syntax(file) == first
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    file.write_text("from . import d\nimport b.c")
    assert read_syntax(file).imports == [".d", "b.c"]
