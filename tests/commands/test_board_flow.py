import json

import pandas as pd
import pytest

from duoplan.experiments.commands import stages
from duoplan.planners import InputError, evaluate, load_plan, load_station, parse_plan, solve
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.cells import load_cell
from duoplan.planners.design.commissioning import commission
from duoplan.planners.design.filling import build_station
from duoplan.reports.plans.replay import replay_page
from tests.helpers import ROOT, run_duoplan, succeed, wait_for
from tests.ordering import ORDERED, ordered_station


@pytest.mark.slow
def test_from_a_board_file_to_a_line_speed(tmp_path):
    (tmp_path / "b.pos").write_text(
        (ROOT / "examples/blinker-top.pos").read_text().replace("U1 ", "=U1")
    )
    imported = json.loads(
        succeed("import-board", "b.pos", "--out", "b.yaml", "--json", cwd=tmp_path)
    )
    assert (len(imported["placements"]), len(imported["skipped"])) == (27, 3)
    assert "keeps up     yes" in succeed("solve", "b.yaml", "--out", "p.csv", cwd=tmp_path)
    places = pd.read_csv(tmp_path / "p.csv").query("activity == 'place'")["part"]
    assert (len(places), "'=U1" in set(places)) == (24, True)

    line = json.loads(succeed("line-speed", "b.yaml", "budget.moves=3e5", "--json", cwd=tmp_path))
    station = load_station(tmp_path / "b.yaml")
    timed = evaluate(station.at_speed(line["speed"]), parse_plan(line["plan"]))
    assert 0.999 * timed.takt < timed.makespan == line["makespan"] <= timed.takt
    assert line["speed"] > station.conveyor.speed


@pytest.mark.slow
def test_arrange_writes_a_station_a_plan_and_a_loading_list(tmp_path):
    (tmp_path / "b.pos").write_text(
        (ROOT / "examples/blinker-top.pos").read_text().replace("NE555", "=E555")
    )
    succeed("import-board", "b.pos", "--no-arrange", "--out", "b.yaml", cwd=tmp_path)
    files = "--out", "a.yaml", "--plan", "p.json", "--loading", "l.csv"
    arrange = "arrange", "b.yaml", "--cell", "default", "budget.moves=5e5", "--pin", "100nF*"
    found = json.loads(succeed(*arrange, *files, "--json", cwd=tmp_path))
    given, station = (load_station(tmp_path / name) for name in ("b.yaml", "a.yaml"))
    assert load_plan(tmp_path / "p.json") == parse_plan(found["plan"])
    assert evaluate(station, parse_plan(found["plan"])).makespan == found["after"]
    assert found["after"] < 0.99 * found["before"]
    assert any("100nF" in feeder.name and feeder in given.feeders for feeder in station.feeders)
    loading = pd.read_csv(tmp_path / "l.csv").set_index("kind")
    assert (loading["count"].sum(), loading.loc["'=E555 SOIC-8", "count"]) == (24, 2)


def test_a_long_command_tells_its_stages(monkeypatch, capsys):
    with stages.stages() as begin:
        begin("a quick stage")
    monkeypatch.setattr(stages, "_QUIET_SECONDS", 0.01)
    told = []
    with stages.stages() as begin:
        begin("a slow stage")
        wait_for(lambda: told.append(capsys.readouterr().err) or "slow" in "".join(told))
    assert "quick" not in "".join(told)


@pytest.mark.parametrize("parts", [1, 2, 9])
def test_even_a_tiny_board_gets_a_speed_that_a_plan_keeps_up_with(parts):
    rows = [Placement(f"R{n}", "top", 9 * n, 4 * n, f"{n % 3}k") for n in range(parts)]
    station, gain = commission(build_station(rows, load_cell("gx8")), None, lambda stage: None)
    assert (gain, station.conveyor.speed > 0) == (None, True)
    assert solve(station).evaluation.keeps_up


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tiny-odd", "tiny-together"])
def test_the_replay_has_the_grippers_at_their_targets(tmp_path, page, name):
    text = (ROOT / f"conf/station/{name}.yaml").read_text()
    (tmp_path / "s.yaml").write_text(text.replace("P1", "</script><img src=x>"))
    succeed("solve", "s.yaml", "budget.moves=99", "--out", "p.json", cwd=tmp_path)
    succeed("replay", "s.yaml", "p.json", "--out", "r.html", cwd=tmp_path)
    page.goto((tmp_path / "r.html").as_uri())
    station = load_station(tmp_path / "s.yaml")
    scrub = """([time, arm]) => {
        scrubber.value = time; scrubber.dispatchEvent(new Event('input'));
        const gripper = document.getElementById('gripper-' + arm);
        return ['cx', 'cy'].map(key => Number(gripper.getAttribute(key)))
    }"""
    for arm, timeline in evaluate(station, load_plan(tmp_path / "p.json")).timelines.items():
        for activity in timeline:
            assert page.evaluate(scrub, [activity.end - 1e-6, arm]) == pytest.approx(
                activity.destination, abs=1e-5
            )
    assert page.locator(".part:visible").count() == len(station.parts)
    page.evaluate(scrub, [0, "A"])
    assert page.locator(".part:visible").count() == 0
    page.click("#play")
    page.wait_for_function("scrubber.value > 0.05")


@pytest.mark.slow
def test_the_replay_fills_each_workpiece_in_order(tmp_path, page):
    """Here A puts P1 and P2 on workpiece 1, and B puts P3 on 3, then P5 and P4 on 2."""
    station = ordered_station("order-5")
    [timed] = json.loads((ORDERED / "order-5.timed.json").read_text())
    evaluation = evaluate(station, parse_plan(timed["plan"]))
    (tmp_path / "r.html").write_text(replay_page("order-5", station, evaluation))
    page.goto((tmp_path / "r.html").as_uri())
    earlier = [path.get_attribute("d").count("M") for path in page.locator(".earlier").all()]
    assert earlier == [0, 2, 4, 5]
    assert "workpiece 2: 2 of 5 parts, lately P1, then P2\n" in page.inner_text("#filling")
    page.evaluate("scrubber.value = scrubber.max; scrubber.dispatchEvent(new Event('input'))")
    assert "2: 4 of 5 parts, lately P2, then P5, then P4\n" in page.inner_text("#filling")


def test_packaged_cells_have_arms_that_must_not_touch():
    assert [load_cell(name).arms.apart for name in ("default", "gx8")] == [0.08, 0.17]
    with pytest.raises(InputError, match="Did you mean 'gx8'"):
        load_cell("gx9")


@pytest.mark.slow
def test_the_replay_follows_a_workpiece_through_the_cycles(tmp_path, page):
    station = ordered_station("order-5").at_speed(0.03)
    evaluation = solve(station, moves=2000).evaluation
    numbers = [
        a.workpiece for line in evaluation.timelines.values() for a in line if a.kind == "place"
    ]
    (tmp_path / "r.html").write_text(replay_page("order-5", station, evaluation))
    page.goto((tmp_path / "r.html").as_uri())
    assert float(page.get_attribute("#scrubber", "max")) == max(numbers) * station.takt
    for cycle in range(1, max(numbers) + 1):
        time = (cycle - 1e-6) * station.takt
        page.evaluate(f"scrubber.value = {time}; scrubber.dispatchEvent(new Event('input'))")
        count, followed = sum(n <= cycle for n in numbers), page.inner_text("#followed")
        assert f"workpiece {cycle}: {count} of 5 parts" in followed
        assert followed.endswith("complete") == (count == 5)
        for phase, boards in (("filling", cycle), ("running out", 5 - cycle), ("running", 4)):
            page.select_option("#phase", phase)
            assert page.locator(".board:visible").count() == boards


@pytest.mark.slow
def test_every_command_that_saves_a_plan_writes_a_timed_list(tmp_path):
    succeed("solve", "tiny-odd", "budget.moves=99", "--out", "p.json", cwd=tmp_path)
    for *command, flag in (
        ("line-speed", "tiny-odd", "budget.moves=999", "--out"),
        ("arrange", "tiny-odd", "budget.moves=999", "--plan"),
        ("evaluate", "tiny-odd", "p.json", "--out"),
    ):
        done = run_duoplan(*command, flag, f"{command[0]}.CSV", cwd=tmp_path)
        assert ("cannot be repeated" in done.stderr) == (command[0] != "line-speed")
        assert {"feeder", "angle", "end_s"} < {*pd.read_csv(tmp_path / f"{command[0]}.CSV")}
    assert "timed list" in run_duoplan("evaluate", "tiny-odd", "evaluate.CSV", cwd=tmp_path).stderr


@pytest.mark.slow
def test_the_board_is_drawn_with_a_label_for_each_part(tmp_path):
    board = ROOT / "examples/blinker-top.pos"
    succeed("import-board", board, "--no-arrange", "--out", "b.yaml", cwd=tmp_path)
    names = ["FID1", *load_station(tmp_path / "b.yaml").part_index]
    for options in ([], ["--board"]):
        succeed("draw", "b.yaml", *options, "--out", "b.svg", cwd=tmp_path)
        drawn = (tmp_path / "b.svg").read_text()
        assert all(f"<!-- {name} -->" in drawn for name in names)
        assert ("workpiece 1" in drawn) == (not options)
