import random

import numpy as np
import pytest

from duoplan.experiments.config.stations import edit_station
from duoplan.planners import InputError, load_station
from duoplan.planners.design.arranging.slots import usable_slots
from duoplan.planners.design.cells import load_cell
from duoplan.planners.model.kinematics import shoulder_angle, shoulder_extremes, window
from duoplan.planners.model.layout import Arm
from tests.helpers import ROOT

CELL = ROOT / "examples/data-sheet-cell.yaml"


@pytest.mark.parametrize("seed", range(40))
def test_the_extremes_are_those_of_the_whole_window(seed):
    rng = random.Random(seed)
    l1, l2 = rng.uniform(0.2, 0.5), rng.uniform(0.2, 0.5)
    near, far = abs(l1 - l2) + 0.02, l1 + l2 - rng.uniform(0.001, 0.1)
    elbow, heading = rng.choice(["left", "right"]), rng.uniform(20, 160)
    arm = Arm(base=(1, 2), links=(l1, l2), reach=(near, far), elbow=elbow, heading=heading)
    y = 2 + rng.uniform(near, far)
    sampled = [shoulder_angle(arm, (x, y)) for x in np.linspace(*window(arm, y), 2001)]
    found = [shoulder_angle(arm, point) for point in shoulder_extremes(arm, y)]
    assert (min(found), max(found)) == pytest.approx((min(sampled), max(sampled)), abs=0.01)


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ({"arms.A.shoulder_range": [140, -140]}, "must rise"),
        ({"arms.A.shoulder_range": [-60, 60]}, r"arms.A.park: .* needs the shoulder at 67.\d°"),
        ({"arms.A.shoulder_range": [-25, 132]}, r"window on the track .* needs -32.1° to"),
        ({"feeders.0.at": [-0.3, -0.3]}, r"'S1' .* shoulder_range of arm A \(it needs 209.9°\)"),
    ],
)
def test_refusals_give_the_angle_that_is_needed(edits, message):
    with pytest.raises(InputError, match=message):
        edit_station(load_station(CELL), edits, source="cell")


def test_a_cells_slots_behind_the_arms_stay_empty(tmp_path, caplog):
    behind = "  - {name: S10, at: [-0.3, -0.2]}\n  - {name: S11, at: [0.3, -0.2]}\n"
    (tmp_path / "cell.yaml").write_text(CELL.read_text() + behind)
    cell = load_cell(str(tmp_path / "cell.yaml"))
    assert "stay empty: S10, S11" in caplog.text
    assert [slot.name for slot in usable_slots(cell)] == [f"S{n}" for n in range(1, 10)]
