"""The family `known`, and our proofs, bounds and search against its optimum."""

from itertools import permutations

import numpy as np
import pytest

from duoplan.experiments.config.stations import edit_station
from duoplan.planners import InputError, best_known, generate_station, lower_bound, solve
from duoplan.planners.proofs.column_generation.bound import lagrangian_bound
from duoplan.planners.proofs.flow.bound import flow_bound
from duoplan.planners.stations.gilmore_gomory import shortest_empty_moves


def known(parts, seed=0, **options):
    station = generate_station(parts=parts, seed=seed, family="known", **options)
    best = best_known(station)
    assert best.optimal
    return station, best.makespan


@pytest.mark.parametrize("seed", range(30))
def test_the_theorem_agrees_with_trying_every_tour(seed):
    feeders, targets = np.random.default_rng(seed).integers(9, size=(2, 1 + seed % 6)).astype(float)
    tours = ([0, *rest] for rest in permutations(range(1, len(feeders))))
    least = min(np.abs(targets[tour] - feeders[np.roll(tour, -1)]).sum() for tour in tours)
    assert shortest_empty_moves(feeders, targets) == least


@pytest.mark.parametrize("parts", [1, 2, 5, 6, 12])
@pytest.mark.parametrize("options", [{}, {"sync": "place"}, {"radius": 0.04}])
def test_proofs_find_the_optimum(parts, options):
    station, optimum = known(parts, seed=parts, **options)
    for solver in ["exact", "exhaustive"] if parts <= 6 else ["exact"]:
        result = solve(station, solver, **({"extra_steps": 0} if parts > 6 else {}))
        assert (result.status, result.makespan) == ("optimal", pytest.approx(optimum, abs=1e-6))


@pytest.mark.slow
@pytest.mark.parametrize(("parts", "sync"), [(31, "step"), (40, "place"), (200, "step")])
def test_no_bound_is_above_the_optimum(parts, sync):
    station, optimum = known(parts, seed=3, sync=sync)
    plan = solve(station, "tandem", moves=2e4, bound_seconds=0).plan
    for bound in (
        lagrangian_bound(station, plan, 0.3),
        flow_bound(station, 2 * optimum),
        lower_bound(station, seconds=0.1),
    ):
        assert 0.85 * optimum < bound <= optimum + 1e-6


@pytest.mark.parametrize("sync", ["step", "place"])
def test_tandem_matches_the_arms_step_for_step(sync):
    station, optimum = known(200, seed=5, sync=sync)
    makespan = solve(station, "tandem", moves=1e6, bound_seconds=0).makespan
    assert optimum - 1e-6 < makespan < 1.01 * optimum


@pytest.mark.parametrize(
    "edit",
    [
        {"arms.B.max_speed": [2, 2]},
        {"arms.A.acceleration": [60, 60]},
        {"feeders.0.at": [0, 0.4]},
        {"feeders.5.at": [2, 0.45]},
        {"parts.0.place_time": 1},
        {"parts.0.stage": 1},
        {"conveyor.clearance": 3},
    ],
)
def test_the_theorem_is_not_claimed_for_other_stations(edit):
    assert best_known(edit_station(known(8)[0], edit, source="known")) is None


def test_the_family_refuses_a_moving_belt():
    with pytest.raises(InputError, match="stopped belt"):
        known(8, speed=0.1)
