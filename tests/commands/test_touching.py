import json
import re

import numpy as np
import pandas as pd
import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.cli import main
from duoplan.planners import dump_plan, dump_station, load_station, lower_bound
from duoplan.planners.model.distances import link_distance
from duoplan.planners.model.evaluator import time_plan
from tests.geometry import links_at, random_plan, wild_station, with_radii
from tests.helpers import ROOT, run_duoplan, succeed

CROSSING = str(ROOT / "tests/data/plans/cell-1000-crossing.json")
RADII = ["station.arms.A.radius=0.06", "station.arms.B.radius=0.06"]


def test_crossing_links_get_a_warning_and_with_radii_a_refusal(tmp_path, capsys):
    assert main(["evaluate", "cell-1000", CROSSING, "--json"]) == 0
    out, err = capsys.readouterr()
    assert [json.loads(out)[key] for key in ("least_distance", "least_distance_step")] == [0, 63]
    assert "links cross in 134 of 500 steps, first in step 63" in err

    (tmp_path / "s.yaml").write_text(dump_station(with_radii(load_station("cell-1000"), 0.04)))
    assert main(["evaluate", str(tmp_path / "s.yaml"), CROSSING]) == 2
    assert re.search(
        r"step \d+ breaks rule 6.* at [\d.]+ s.* [\d.]+ m apart", capsys.readouterr().err
    )


def test_solve_says_what_its_claims_cover():
    shorter = run_duoplan("solve", ROOT / "tests/data/plans/idling-is-shorter.yaml", "solver=exact")
    assert "optimal among plans of 1 step" in shorter.stdout
    assert "solver.extra_steps=1" in shorter.stdout
    added = run_duoplan("solve", "lopsided-31", *RADII, "budget.moves=5e4")
    assert "4 more than the fewest possible, as no legal plan" in added.stdout
    assert added.stderr == ""


@pytest.mark.slow
@pytest.mark.usefixtures("with_a_store")
def test_runs_record_distances_and_the_bound_for_their_steps(tmp_path):
    station = ROOT / "tests/data/plans/needs-idling.yaml"
    stations = f"station={station},{station.with_name('idling-is-shorter.yaml')}"
    succeed("run", "-m", stations, "solver.extra_steps=null,1,2", "budget.moves=500", cwd=tmp_path)
    runs = load_runs(tmp_path / "results")
    assert (runs["outcome"] == "skipped").sum() == 2
    runs = runs.dropna(subset="makespan")
    for run in runs.itertuples():
        own = load_station(station.with_stem(run.station))
        assert run.lower_bound == lower_bound(own, int(run.steps)) <= run.makespan
        assert (run.least_distance == 0) == (run.station == "needs-idling")

    succeed("report", cwd=tmp_path)
    summary = pd.read_csv(tmp_path / "report/summary.csv")
    assert summary["crossing_runs"].tolist() == [0, 0, 1, 1]
    assert summary["proved_gap"].between(0, 1e-6).all()
    assert "links cross in the plans of 2 of 2 runs" in (tmp_path / "report/index.html").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 12, 13])
def test_the_replay_and_the_evaluator_describe_the_same_motion(tmp_path, page, seed):
    plan = random_plan(wild_station(seed, 5).without_radii())
    station = with_radii(wild_station(seed, 5), 0.9)
    evaluation = time_plan(station, plan)
    (tmp_path / "s.yaml").write_text(dump_station(station))
    (tmp_path / "p.json").write_text(dump_plan(plan))
    done = run_duoplan("replay", "s.yaml", "p.json", "--out", "r.html", cwd=tmp_path)
    assert (done.returncode, "breaks rule 6" in done.stderr) == (0, True)

    page.goto((tmp_path / "r.html").as_uri())
    times = np.linspace(0, evaluation.makespan, 300)
    drawn = """times => times.map(time => {
        scrubber.value = time; scrubber.dispatchEvent(new Event('input'));
        const points = arm => document.getElementById('arm-' + arm).getAttribute('points');
        return [points('A'), points('B'), doing.textContent]
    })"""
    links = [links_at(station, evaluation, arm, times) for arm in "AB"]
    for index, (*arms, text) in enumerate(page.evaluate(drawn, times.tolist())):
        for points, expected in zip(arms, links, strict=True):
            joints = [complex(*map(float, point.split(","))) for point in points.split()]
            assert joints == pytest.approx(expected[:, index], abs=1e-6)
        shown = float(re.search(r"distance ([\d.]+)", text)[1])
        assert shown == pytest.approx(link_distance(*links)[index], abs=1e-4)

    assert page.locator("#arm-A").get_attribute("stroke-width") == "0.9"
    assert "breaks rule 6" in page.inner_text("#warning")
    assert float(page.locator("#marks .closest").get_attribute("x1")) == evaluation.closest.time
    page.click("#closest")
    assert f"{evaluation.closest.distance:.4f} m: the arms touch" in page.inner_text("#doing")
