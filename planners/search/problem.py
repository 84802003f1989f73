"""A station under a budget, for a solver that leaves the clock, the count and the trace to us."""

import math
import os
import reprlib
from contextlib import suppress
from threading import Lock
from typing import NamedTuple, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from duoplan.planners.errors import IllegalPlanError, InputError, NoFeasiblePlanError
from duoplan.planners.kernels.model.arrays import Flags, Floats, Ints
from duoplan.planners.kernels.model.plans import to_plan
from duoplan.planners.model.evaluator import evaluate, time_plan
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.plan_rules import check_rules
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import in_steps
from duoplan.planners.search.failures import possible_causes
from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.orders import Orders
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import DEFAULT_BUDGET, DEFAULT_MOVES, Budget, Search
from duoplan.planners.search.records import Records

# `costs` looks at the clock again after timing so many steps: about a millisecond, or several
# with radii.
_STEPS_BETWEEN_LOOKS = 4000
# Beside each new best, the trace gets a point whenever the moves have grown by this factor.
_TRACE_GROWTH = 1.02
_ONE_PROCESS = "a Problem cannot be used from another process, where its count would be lost"


class BudgetSpent(BaseException):
    """It stops a solver whose `Problem` has no budget left. `except Exception` lets it pass."""


class _Offer(NamedTuple):
    makespan: float
    plan: Plan


class Problem:
    """What a solver's `solve(problem)` is given. It counts the moves and keeps the best plan.

    An **order** is an array of integers, [step, arm]. Each is an index into `station.parts`, or
    `idle`. Once the budget is spent, `cost`, `costs` and `offer` raise `BudgetSpent`.

    Args:
        station: The station to plan.
        seed: Sets `rng`, `random_order` and `neighbour`.
        budget: Its seconds count from now.
        mix: How often `neighbour` makes each kind of move; by default, `Mix()`.
        extra_steps: Steps beyond the fewest; by default, only as many as a legal order needs.
        start: A legal plan to go on from.

    Attributes:
        station: As given, like `budget`.
        parts: The number of parts.
        steps: The number of an order's rows.
        idle: The entry of an arm that idles. It equals `parts`.
        can_take: [arm, part]: whether the arm can take the part. Arm 0 is A.
        shared: [part]: whether both arms serve its feeder. A step may have one such part.
        rng: A seeded NumPy generator.
    """

    def __init__(
        self,
        station: Station,
        *,
        seed: int = 0,
        budget: Budget = DEFAULT_BUDGET,
        mix: Mix | None = None,
        extra_steps: int | None = None,
        start: Plan | None = None,
    ) -> None:
        self.station, self.budget, self.rng = station, budget, np.random.default_rng(seed)
        self._pacer = Pacer(budget, steps=station.zones.steps)
        # Mending is not charged as moves, so a small budget of them does not cut it short.
        moves = budget.moves and max(budget.moves, DEFAULT_MOVES)
        effort = Budget(moves=moves, seconds=budget.seconds).or_limits_of(DEFAULT_BUDGET)
        self._orders = Orders(station, seed, effort, mix=mix, extra_steps=extra_steps, start=start)
        arrays = self._orders.tables.arrays
        self.parts, self.steps, self.idle = arrays.parts, arrays.steps, arrays.idle
        self.can_take: Flags = arrays.can_take[:, :-1].copy()
        self.shared: Flags = arrays.shared[:-1].copy()

        self._lock = Lock()  # The kernels have one draft, and a solver may have threads.
        self._process = os.getpid()
        self._steps_are_fixed = start is not None or extra_steps is not None
        self._first_is_taken = False
        self._best, self._next_traced = math.inf, 0.0
        self._records = Records(station, arrays, self._pacer)
        self._offer: _Offer | None = None
        self._refusal = ""
        """Why the first plan or order of the solver's was illegal."""
        if start:
            self._keep_plan(start, evaluate(station, start).makespan)
            self._pacer.record(self._best, 0, self._best)

    @property
    def progress(self) -> float:
        """The share of the budget that is spent, from 0 to 1."""
        pacer = self._pacer
        return 1.0 if pacer.is_reached else pacer.share_spent(pacer.moves, pacer.seconds)

    def cost(self, order: ArrayLike) -> float:
        """The order's makespan with the best workpieces, in seconds. It takes one move.

        It is by the fast timing, and infinite if the order breaks a rule. Under rule 7, the
        workpieces are the best that a short local search finds.
        """
        with self._lock:
            self._allow_move()
            makespan = self._orders.cost(order)
            self._count_orders(1, makespan)
        return makespan

    def costs(self, orders: ArrayLike) -> Floats:
        """The `cost` of each, in less time. If the budget ends midway, those before still count."""
        with self._lock:
            self._allow_move()
            batch = self._orders.batch(orders)
            costs, done = np.empty(len(batch)), 0
            while done < len(batch):
                self._allow_move()
                moves_left = (self.budget.moves or math.inf) - self._pacer.moves
                end = done + int(min(_STEPS_BETWEEN_LOOKS // self.steps + 1, moves_left))
                count = self._orders.cost_until_better(batch[done:end], costs[done:end], self._best)
                done += count
                self._count_orders(count, float(costs[done - 1]))
        return costs

    def offer(self, plan: Plan) -> float:
        """Like `cost`, for a whole plan with its workpieces. The slow evaluator times it."""
        with self._lock:
            self._allow_move()
            if not isinstance(plan, Plan):
                raise InputError(
                    f"offer takes a Plan, such as parse_plan makes; got {reprlib.repr(plan)}"
                )
            try:
                makespan = evaluate(self.station, plan).makespan
            except IllegalPlanError as error:
                makespan, self._refusal = math.inf, self._refusal or str(error)
            if makespan < math.inf and self._steps_are_fixed and len(plan.steps) != self.steps:
                raise InputError(
                    f"a plan of {in_steps(len(plan.steps))} was offered, but extra_steps or the "
                    f"plan to start from asks for {self.steps}"
                )
            is_best = makespan < self._best
            self._keep_plan(plan, makespan)
            self._count(1, makespan, is_best=is_best)
        return makespan

    def random_order(self) -> Ints:
        """A new legal order. With a plan to go on from, the first call gives that plan's."""
        with self._lock:
            if not self._first_is_taken:
                self._first_is_taken = True
                return self._orders.first.copy()
            if self._orders.cost(order := self._orders.draw()) < math.inf:
                return order
            if self._pacer.spent:
                effort = Budget(moves=1)
            else:
                effort = Budget(moves=DEFAULT_MOVES, seconds=self._pacer.budget_left().seconds)
            mended = self._orders.draw_and_mend(effort)
            return self._orders.first.copy() if mended is None else mended

    def neighbour(self, order: ArrayLike) -> Ints:
        """A new order, one of the paper's moves away; a copy, if no move is possible.

        If the order obeys rules 1 to 4, so does the new one. Only `cost` tells of the others.
        """
        with self._lock:
            moved = self._orders.neighbour(order)
        return np.array(order, np.int32) if moved is None else moved

    def decode(self, keys: ArrayLike) -> Ints:
        """An order from any `parts` numbers: the lower a part's key, the sooner it is placed.

        It obeys rules 1 to 4, for which a part may have to wait or to go early. Under rule 7,
        it is always legal: if need be, it is the first order, sorted by the keys as far as it may.
        """
        with self._lock:
            return self._orders.decode(keys)

    def encode(self, order: ArrayLike) -> Floats:
        """Keys between 0 and 1 that `decode` turns into this order, if it is legal and none idles.

        Otherwise the parts keep their sequence, but may be paired differently.
        """
        return self._orders.encode(order)

    def answer(self) -> Search:
        """The best plan that was costed or offered, with the count and the trace."""
        plan, offer = None, self._offer
        with suppress(NoFeasiblePlanError):
            plan = self._records.best_plan()
        if offer and (plan is None or offer.makespan <= time_plan(self.station, plan).makespan):
            plan = offer.plan
        if plan is None:
            raise NoFeasiblePlanError(f"no feasible plan was found: {self._why_there_is_no_plan()}")
        return Search(plan, self._pacer.moves, tuple(self._pacer.trace))

    def __deepcopy__(self, memo: object) -> "Problem":
        """Some optimisers copy all that they are given. Their moves must still be counted here."""
        return self

    def __reduce__(self) -> NoReturn:
        raise InputError(_ONE_PROCESS)

    def _allow_move(self) -> None:
        if os.getpid() != self._process:  # A forked process has a copy, which was never pickled.
            raise InputError(_ONE_PROCESS)
        # However short the budget, there is one move, as the built-in solvers have their start.
        if self._pacer.moves and self._pacer.spent:
            raise BudgetSpent

    def _count_orders(self, count: int, last: float) -> None:
        """Only the last of them, which is still the draft, can be a new best."""
        if is_best := last < self._best:
            self._best = last
            self._records.add(self._orders.draft, last)
        elif self._best == math.inf and not self._refusal:
            self._refusal = self._broken_rule(self._orders.draft.order)
        self._count(count, last, is_best=is_best)

    def _count(self, moves: int, last: float, *, is_best: bool) -> None:
        pacer = self._pacer
        pacer.moves += moves
        if is_best or pacer.moves >= self._next_traced:
            self._next_traced = pacer.moves * _TRACE_GROWTH
            pacer.record(self._best, pacer.moves, last)

    def _keep_plan(self, plan: Plan, makespan: float) -> None:
        """The best plan is kept apart from the best order, which the evaluator may yet refuse."""
        if makespan < (self._offer.makespan if self._offer else math.inf):
            self._offer, self._best = _Offer(makespan, plan), min(self._best, makespan)
            self._pacer.confirm(makespan)

    def _broken_rule(self, order: Ints) -> str:
        arrays = self._orders.tables.arrays
        widest_apart = np.full_like(order, (0, arrays.workpieces - 1))
        try:
            check_rules(self.station, to_plan(self.station, order, widest_apart))
        except IllegalPlanError as error:
            return str(error)
        return possible_causes(self.station)

    def _why_there_is_no_plan(self) -> str:
        if not self._pacer.moves:
            return "the solver gave nothing to problem.cost, costs or offer"
        if self._best < math.inf:
            return "each of the solver's best orders breaks rule 5 or 6 by a hair"
        return (
            f"all {self._pacer.moves:,} that the solver tried are illegal. In one, {self._refusal}"
        )
