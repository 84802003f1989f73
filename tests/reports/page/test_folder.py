import pytest

from duoplan.planners import InputError
from duoplan.reports.page.folder import ReportFolder


def test_a_report_replaces_and_removes_only_its_own(tmp_path):
    ReportFolder(tmp_path).replace(
        {"index.html": b"1", "figures/a.png": b"1", "figures/b.png": b"1"}
    )
    (tmp_path / "figures/b.png").write_text("retouched")
    (tmp_path / "figures/mine.png").write_text("mine")
    ReportFolder(tmp_path).replace({"index.html": b"2"})
    assert {path.name for path in tmp_path.glob("figures/*")} == {"b.png", "mine.png"}
    with pytest.raises(InputError, match=r"in the way.*figures/mine\.png"):
        ReportFolder(tmp_path).replace({"index.html": b"3", "figures/mine.png": b"3"})
    assert (tmp_path / "index.html").read_text() == "2"
    (tmp_path / "summary.md").write_text("my notes")
    with pytest.raises(InputError, match=r"summary\.md"):
        ReportFolder(tmp_path)
