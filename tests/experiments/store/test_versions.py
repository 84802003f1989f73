import pytest

from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.runs import Experiment, Run
from duoplan.experiments.store.versions import versions_of


def numbered(history, reused=None):
    """From runs such as `solver code command choice`. The latest are marked with a star."""
    runs = []
    for time, text in enumerate(history.split(",")):
        solver, *values = text.split()
        tags = dict(zip((Tag.CODE, Tag.INVOCATION, Tag.CODE_CHOICE), values, strict=False))
        runs.append(
            Run(str(time), "1", "", "FINISHED", time, time, "", {"solver": solver}, tags, {})
        )
    tags = {f"{Tag.REUSED}{code}": str(time) for code, time in (reused or {}).items()}
    found = versions_of(runs, [Experiment("1", "e", tags, True, "")])
    return " ".join(f"{version.number}{'*' * version.is_latest}" for version in found.values())


@pytest.mark.parametrize(
    ("history", "expected"),
    [
        ("mine z 1, other z 1, mine a 2, mine a 3, mine m 4", "1 1* 2 2 3*"),
        ("mine x 1, mine y 2, mine x 3", "1* 2 1*"),  # The edit is undone, and a station added.
        ("mine x 1, mine y 1", "1* 1*"),  # One command swept a setting that chooses code.
        ("mine x 1 a.txt, mine y 2 b.txt, mine z 3 b.txt", "1* 2 3*"),
        ("mine x, mine y", "1 2*"),  # The runs do not name their command.
    ],
)
def test_versions_are_numbered_as_they_came(history, expected):
    assert numbered(history) == expected


def test_a_sweep_that_reuses_a_version_makes_it_the_latest():
    assert numbered("mine x 1, mine y 2", reused={"x": 5}) == "1* 2"
    assert numbered("mine x 1, mine y 2", reused={"x": 0}) == "1 2*"
