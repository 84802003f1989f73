"""Two CP-SAT models of a stopped belt on which no arm idles. Building them is not timed."""

import math
from collections import defaultdict
from collections.abc import Callable
from itertools import product

import numpy as np
from ortools.sat.python import cp_model

from duoplan.planners import Station, Workbench, evaluate
from duoplan.planners.kernels.model.arrays import Arrays, Ints, build_arrays
from duoplan.planners.kernels.model.choosing import soonest_end
from duoplan.planners.kernels.model.plans import soonest_plan
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.kernels.model.step import arrival, return_end
from duoplan.planners.proofs.exact.step_bounds import legal_pairs

TICKS = 100_000  # A second, in CP-SAT's whole numbers.
Reader = Callable[[cp_model.CpSolver], Ints]
Formulation = Callable[[cp_model.CpModel, Arrays, Ints], Reader]
"""Fills the model, hints at an order, and returns what reads an order from the solver."""


def as_circuit(model: cp_model.CpModel, cell: Arrays, start: Ints) -> Reader:
    """A circuit through pairs that cover each part once. An arc costs its step's least time."""
    pairs = [tuple(pair) for pair in legal_pairs(cell).tolist()]
    hinted = [pairs.index(tuple(pair)) for pair in start.tolist()]
    successor = dict(zip(hinted, [*hinted[1:], hinted[0]], strict=True))
    arcs, cost, timer = {}, [], precise_timer(cell)
    for (i, pair), (j, following) in product(enumerate(pairs), repeat=2):
        end = soonest_end(timer, 0.0, pair, following)
        if i == j or (end < math.inf and not {*pair} & {*following}):
            arcs[i, j] = model.new_bool_var("")
            model.add_hint(arcs[i, j], successor.get(i, i) == j)
            cost.append(arcs[i, j] * round(end * TICKS) if i != j else 0)
    model.add_circuit([(*arc, used) for arc, used in arcs.items()])
    for part in range(cell.parts):
        model.add_exactly_one(~arcs[i, i] for i, pair in enumerate(pairs) if part in pair)
    model.minimize(sum(cost))

    def read(solver: cp_model.CpSolver) -> Ints:
        after = {i: j for (i, j), used in arcs.items() if i != j and solver.value(used)}
        path = [min(after)]
        while len(path) < len(after):
            path.append(after[path[-1]])
        return np.array([pairs[i] for i in path], np.int32)

    return read


def as_slots(model: cp_model.CpModel, cell: Arrays, start: Ints) -> Reader:
    """Each part chooses a slot and a leg. It stays small where the circuit has a million arcs."""
    slots, feeder = list(product(range(cell.steps), range(2))), cell.feeder.tolist()
    durations = [model.new_int_var(0, 10 * TICKS, "") for _ in range(cell.steps)]
    stops = {slot: model.new_int_var(0, max(feeder), "") for slot in slots}
    pieces = {slot: model.new_int_var(0, cell.workpieces - 1, "") for slot in slots}
    takes: dict[tuple[int, int], dict[int, cp_model.IntVar]] = defaultdict(dict)
    work: list[list[cp_model.LinearExpr]] = [[], []]
    for part in range(cell.parts):
        legs = {leg: model.new_bool_var("") for leg in _legs(cell, part)}
        model.add_exactly_one(legs.values())
        arm_of, piece, stop, ticks = (model.new_int_var(0, 10 * TICKS, "") for _ in range(4))
        for column, variable in enumerate((arm_of, piece, stop, ticks)):
            model.add(variable == sum(leg[column] * chosen for leg, chosen in legs.items()))
        for leg, chosen in legs.items():
            work[leg[0]].append(leg[3] * chosen)
        own = {slot: model.new_bool_var("") for slot in slots if cell.can_take[slot[1], part]}
        model.add_exactly_one(own.values())
        model.add(arm_of == sum(chosen for (_, arm), chosen in own.items() if arm))
        for (step, arm), chosen in own.items():
            takes[step, arm][part] = chosen
            model.add_hint(chosen, bool(start[step, arm] == part))
            model.add(stops[(step + 1) % cell.steps, arm] == stop).only_enforce_if(chosen)
            model.add(pieces[step, arm] == piece).only_enforce_if(chosen)
            model.add(durations[step] >= ticks).only_enforce_if(chosen)
    for slot, own_parts in takes.items():
        model.add_exactly_one(own_parts.values())
        model.add(stops[slot] == sum(feeder[part] * chosen for part, chosen in own_parts.items()))
    for step in range(cell.steps):
        both = [*takes[step, 0].items(), *takes[step, 1].items()]
        model.add_at_most_one(chosen for part, chosen in both if cell.shared[part])
        model.add(pieces[step, 1] - pieces[step, 0] >= cell.gap)
    for arm in range(2):  # Implied, but it gives the relaxation a bound.
        model.add(sum(durations) >= sum(work[arm]))
    model.minimize(sum(durations))
    _complete_hint(model)

    def read(solver: cp_model.CpSolver) -> Ints:
        chosen = [next(p for p, var in takes[slot].items() if solver.value(var)) for slot in slots]
        return np.array(chosen, np.int32).reshape(-1, 2)

    return read


def _legs(cell: Arrays, part: int) -> list[tuple[int, int, int, int]]:
    """(arm, workpiece, next feeder, ticks) for every leg with this part."""
    example = dict(zip(cell.feeder[:-1].tolist(), range(cell.parts), strict=True))
    legs, timer = [], precise_timer(cell)
    for arm, workpiece, (feeder, following) in product(
        range(2), range(cell.workpieces), example.items()
    ):
        if cell.can_take[arm, part] and cell.can_take[arm, following]:
            done = arrival(timer, arm, part, workpiece, 0.0) + cell.place_time[part]
            if (end := return_end(timer, arm, part, workpiece, done, following)) < math.inf:
                legs.append((arm, workpiece, feeder, round(end * TICKS)))
    return legs


def _complete_hint(model: cp_model.CpModel) -> None:
    """Only a hint for every variable is taken as a first solution."""
    solver = cp_model.CpSolver()
    solver.parameters.fix_variables_to_their_hinted_value = True
    solver.solve(model)
    model.clear_hints()
    for index, value in enumerate(solver.response_proto.solution):
        model.add_hint(model.get_int_var_from_proto_index(index), value)


def with_cp_sat(formulate: Formulation, station: Station, seed: int, seconds: float) -> float:
    cell, model = build_arrays(station), cp_model.CpModel()
    read = formulate(model, cell, Workbench(station, seed=seed).order)
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.max_time_in_seconds, settings.random_seed, settings.num_workers = seconds, seed, 1
    # On one core, neighbourhood search after a short presolve beat the defaults and eight workers.
    settings.interleave_search = settings.use_lns_only = True
    settings.cp_model_probing_level = settings.symmetry_level = 0
    settings.max_presolve_iterations = 1
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return math.inf
    return evaluate(station, soonest_plan(station, read(solver))).makespan
