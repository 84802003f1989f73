from duoplan.planners import load_station, parse_plan
from duoplan.reports.analysis import two_runs
from tests.reports.made_up import compared, runs


def plan(*steps):
    """From steps such as `P1 2 P2 3`."""

    def task(part, workpiece):
        return {"part": part, "workpiece": int(workpiece)}

    words = map(str.split, steps)
    return parse_plan({"steps": [{"A": task(*own[:2]), "B": task(*own[2:])} for own in words]})


def test_settings_differ_in_the_solver_its_version_and_the_stations_file():
    before, after = runs("a", [1.0]), runs("a", [2.0], settings={"solver.x": "2"}, version=2)
    both = compared(before, after).every_version.runs.to_dict("records")
    station = load_station("tiny-odd")
    table = two_runs.differing_settings(both, [station, station.at_speed(0)])
    assert table.to_numpy().tolist() == [
        ["code", "code1", "code2"],
        ["solver.x", "–", "2"],
        ["station.conveyor.speed", str(station.conveyor.speed), "0.0"],
        ["version", "1", "2"],
    ]


def test_plans_differ_in_arms_workpieces_and_steps():
    one = plan("P1 1 P2 1", "P3 1 P4 1", "P5 1 P6 1")
    other = plan("P3 1 P4 2", "P1 1 P2 1", "P6 1 P5 1")
    assert two_runs.plan_difference(one, other) == (
        "Of 6 parts, 2 go to the other arm, 1 onto another workpiece and 4 into another step. Of "
        "this plan's 3 steps, 2 have the same parts as some step of the other."
    )
    assert two_runs.plan_difference(one, one) == "The plans are the same."
    assert two_runs.steps_side_by_side(one, plan("P1 1 P2 1"))["same"].tolist() == [
        "yes",
        "no",
        "no",
    ]
