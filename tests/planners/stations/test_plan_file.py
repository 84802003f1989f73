import pytest

from duoplan.planners import (
    InputError,
    load_plan,
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("{", "line 1"),
        ('{"steps": [], "steps": []}', "repeated"),
        ("[1]", "mapping"),
    ],
)
def test_bad_plan_files(tmp_path, text, message):
    (tmp_path / "plan.json").write_text(text)
    with pytest.raises(InputError, match=message):
        load_plan(tmp_path / "plan.json")
