"""The parts of `tandem`, on cases worked by hand."""

import math

import numba
import numpy as np
import pytest

from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.tables import build_tables
from duoplan.planners.tandem import vectors
from duoplan.planners.tandem.arrivals import build_arrivals
from duoplan.planners.tandem.course import Cooling, Course, plan_course
from duoplan.planners.tandem.early_rejection import build_rejection, learn_margin
from duoplan.planners.tandem.exchanges import Exchange, copy_exchange
from duoplan.planners.tandem.settings import TandemSettings, Temperatures
from duoplan.planners.tandem.step_costs import build_costs, moment_at, step_cost
from tests.geometry import square_station

A, B, C, D = range(4)


def test_the_operations_on_vectors():
    @numba.njit
    def apply(numbers):
        vector = vectors.load(numbers, 1)
        running = vectors.running_least(vector)
        roots = vectors.root(vectors.magnitude(vector * 4.0))
        return [vectors.lane(running, n) for n in range(4)], vectors.least(
            vectors.higher(roots, 3.0)
        )

    assert apply(np.array([0, 9, 4, 16, -1], np.float32)) == ([9, 4, 4, -1], 3)


@pytest.mark.parametrize(
    ("changes", "following", "seconds"),
    [
        ({}, (B, C), 2.75),
        ({}, (A, C), 1.75 + math.sqrt(2)),
        ({"conveyor": {"clearance": 3}}, (B, C), 0.75 + 2 * math.sqrt(2)),
        ({"sync": "place"}, (A, D), 1.75 + math.sqrt(2)),
    ],
)
def test_the_vector_cost_of_a_step(changes, following, seconds):
    tables = build_tables(arrays := build_arrays(square_station(**changes)))
    costs = build_costs(arrays, build_arrivals(tables, 10.0, 1.0))
    at_the_start = moment_at(arrays, costs, 0.0)
    assert step_cost(tables, costs, at_the_start, (B, C), following) == pytest.approx(
        seconds, abs=1e-4
    )


def test_an_exchange_of_runs_is_copied_without_the_steps_between():
    source, target = np.ones((8, 2), np.int32), np.zeros((8, 2), np.int32)
    copy_exchange(Exchange(0, first=1, last=6, run=2), source, target)
    assert target[:, 0].tolist() == [0, 1, 1, 0, 0, 1, 1, 0]


def test_the_margin_settles_where_it_misses_the_given_share_of_good_moves():
    rejection, margins = build_rejection(build_arrays(square_station()), 1.0, 0.2), []
    for needed in np.random.default_rng(0).random(4000):
        learn_margin(rejection, needed, 0.0)
        margins.append(rejection.margin[0])
    assert np.mean(margins[1000:]) == pytest.approx(0.8, abs=0.03)


def test_a_course_cools_geometrically_and_pauses_on_the_plateau():
    temperatures = Temperatures(start=16, warm=8, plateau=4, cool=1, end=0.25)
    course = Course(temperatures, [Cooling(end=0.5, heat=2), Cooling(end=1, pause=0.5)])
    shares = 0, 0.25, 0.35, 0.5, 0.625, 0.875, 1
    expected = 32, 4 * 2**0.5, 2 * 2**0.3, 16, 4, 4, 0.25
    assert [course.temperature(share) for share in shares] == pytest.approx(expected)


def test_a_course_probes_while_that_pays_and_gives_the_rest_to_its_main_coolings():
    course = plan_course(TandemSettings(), 60, 1e5, chooses_steps=True)
    for progress, probes_again in (0.01, False), (0.04, True), (0.07, False), (1, True):
        course.extend_to(progress, probes_again=probes_again)
    assert [cooling.end for cooling in course.coolings] == pytest.approx([0.03, 0.0591, 1])
    assert [cooling.explores for cooling in course.coolings] == [False, True, False]
