"""The plain evaluator. It scores every plan, and shares no code with the solvers' fast timing."""

import math
from collections.abc import Callable
from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import Any

from duoplan.planners.errors import IllegalPlanError
from duoplan.planners.model.distances import Approach, Survey, survey
from duoplan.planners.model.kinematics import TOLERANCE, joints, move_time, window
from duoplan.planners.model.layout import ARMS, ArmName, Arms, Part, Point
from duoplan.planners.model.motion import Activity, Kind, Motion
from duoplan.planners.model.plan import Plan, Step, Task
from duoplan.planners.model.plan_rules import broken_rule, check_order, check_rules
from duoplan.planners.model.station import Station


@dataclass(frozen=True)
class Evaluation:
    """A plan's timing. All times are in seconds.

    Attributes:
        makespan: The time of one whole cycle.
        step_times: The duration of each step.
        takt: The time in which the belt advances one pitch; None if it is stopped.
        timelines: What each arm, `A` and `B`, does, in order.
        arms: The station's, from which the distances are measured when first asked for.
        index_time: The time in which a stopped belt advances one pitch, between two cycles.
    """

    makespan: float
    step_times: tuple[float, ...]
    takt: float | None
    timelines: dict[ArmName, tuple[Activity, ...]]
    arms: InitVar[Arms | None] = None
    index_time: float = field(default=0.0, kw_only=True)

    def __post_init__(self, arms: Arms | None) -> None:
        object.__setattr__(self, "arms", arms)

    @property
    def closest(self) -> Approach:
        """The moment of the least distance between the arms, which is right to within 1 mm."""
        return self._survey.closest

    @property
    def touching(self) -> tuple[Approach, ...]:
        """The closest moment of each step in which the arms touch; without radii, links cross."""
        return self._survey.touching

    @cached_property
    def _survey(self) -> Survey:
        arms: Arms = vars(self)["arms"]
        a, b = (Motion(arms[name], self.timelines[name]) for name in ARMS)
        return survey(a, b, self.makespan, arms.apart)

    @property
    def keeps_up(self) -> bool:
        """Whether the cycle is over before the belt has advanced one pitch."""
        return self.takt is None or self.makespan <= self.takt

    @property
    def cycle_time(self) -> float | None:
        """The time after which the plan starts again; None if it cannot keep up."""
        if not self.keeps_up:
            return None
        return self.takt or self.makespan + self.index_time

    @property
    def per_hour(self) -> float | None:
        """Workpieces an hour when the line runs continuously; None if the plan cannot keep up."""
        return 3600 / self.cycle_time if self.cycle_time else None

    def waiting(self, arm: ArmName) -> tuple[float, ...]:
        """The seconds for which arm `A` or `B` waits in each step."""
        seconds = [0.0] * len(self.step_times)
        for activity in self.timelines[arm]:
            if activity.kind == "wait":
                seconds[activity.step] += activity.end - activity.start
        return tuple(seconds)

    def summary(self) -> dict[str, Any]:
        """What `duoplan evaluate --json` prints."""
        return {
            "makespan": self.makespan,
            "step_times": list(self.step_times),
            "takt": self.takt,
            "keeps_up": self.keeps_up,
            "cycle_time": self.cycle_time,
            "per_hour": self.per_hour,
            "steps": len(self.step_times),
            "least_distance": self.closest.distance,
            "least_distance_step": self.closest.step + 1,
            "least_distance_time": self.closest.time,
        }


def evaluate(station: Station, plan: Plan) -> Evaluation:
    """Check a plan against the rules, and time it on the station.

    Raises:
        IllegalPlanError: It names the step and the rule.
    """
    evaluation = time_plan(station, plan)
    if fault := broken_rule_6(station, evaluation):
        raise fault
    return evaluation


def broken_rule_6(station: Station, evaluation: Evaluation) -> IllegalPlanError | None:
    if not station.arms.apart or not evaluation.touching:
        return None
    first, count, closest = evaluation.touching[0], len(evaluation.touching), evaluation.closest
    cause = (
        f"the arms touch at {first.time:.3f} s: their links are {first.distance:.4f} m apart, and "
        f"the radii need more than {station.arms.apart:g} m"
    )
    if count > 1:
        cause += f". They touch in {count} of the {len(evaluation.step_times)} steps"
    if closest.step != first.step:
        cause += (
            f", and come closest in step {closest.step + 1}: {closest.distance:.4f} m at "
            f"{closest.time:.3f} s"
        )
    return broken_rule(6, first.step, cause)


def time_plan(station: Station, plan: Plan) -> Evaluation:
    """Like `evaluate`, but the arms may touch."""
    check_rules(station, plan)
    check_order(station, plan)
    arms = [_TimedArm(station, arm, plan.steps[0], 0.0) for arm in ARMS]
    step_times = []
    start = 0.0
    for index, step in enumerate(plan.steps):
        end = _make_step(arms, index, step, plan.steps[(index + 1) % len(plan.steps)])
        step_times.append(end - start)
        start = end
    return Evaluation(
        makespan=start,
        step_times=tuple(step_times),
        takt=station.takt,
        timelines={arm.name: tuple(arm.timeline) for arm in arms},
        arms=station.arms,
        index_time=station.conveyor.index_time,
    )


def step_end(station: Station, step: Step, following: Step, start: float) -> float:
    """When one step that obeys rules 1 to 4 ends. It raises IllegalPlanError for rule 5."""
    return _make_step([_TimedArm(station, arm, step, start) for arm in ARMS], 0, step, following)


def _make_step(arms: list["_TimedArm"], index: int, step: Step, following: Step) -> float:
    """Have the arms work through a step, and return its end."""
    for arm in arms:
        arm.fetch(index, step)
    last_arrival = max(arm.clock for arm in arms)
    longest_placing = max(arm.place_time for arm in arms)
    for arm in arms:
        if arm.station.sync == "place":
            arm.place_together(last_arrival, longest_placing)
        else:
            arm.place(arm.place_time)
        arm.return_for(following)
    end = max(arm.clock for arm in arms)
    for arm in arms:
        arm.wait(end, arm.position)
    return end


class _TimedArm:
    """One arm as it works through a plan, writing its timeline."""

    def __init__(self, station: Station, name: ArmName, first: Step, start: float) -> None:
        self.station = station
        self.name = name
        self.arm = station.arms[name]
        self.step = 0
        self.task: Task | None = None
        self.clock = start
        self.position = self._start_of(first)
        self.timeline: list[Activity] = []

    def fetch(self, index: int, step: Step) -> None:
        """Pick the step's part and arrive at its target."""
        self.step, self.task = index, step[self.name]
        if self.task:
            picked = self.clock + self.station.pick_time_of(self._part(self.task))
            self._do("pick", picked, self.position)
            arrival = self._arrival(self.task)
            target = self._target(self.task, arrival)
            reached = self.clock + self._move(target)
            self._do("travel", reached if reached < arrival - TOLERANCE else arrival, target)
            self.wait(arrival, target)

    @property
    def place_time(self) -> float:
        return self.station.place_time_of(self._part(self.task)) if self.task else 0.0

    def place(self, seconds: float) -> None:
        if self.task:
            done = self.clock + seconds
            target = self._target(self.task, done)
            if target[0] > self._window(self.task)[1] + TOLERANCE:
                raise self._out_of_window(self.task)
            self._do("place", done, target)

    def place_together(self, last_arrival: float, seconds: float) -> None:
        if self.task:
            self.wait(last_arrival, self._target(self.task, last_arrival))
            self.place(seconds)
        else:
            self.wait(last_arrival + seconds, self.position)

    def return_for(self, following: Step) -> None:
        destination = self._start_of(following)
        if self.task or destination != self.position:
            self._do("return", self.clock + self._move(destination), destination)

    def wait(self, until: float, destination: Point) -> None:
        if until > self.clock:
            self._do("wait", until, destination)

    def _arrival(self, task: Task) -> float:
        """The earliest time at which the target is in the window and the arm can be there."""
        first, last = self._window(task)
        x, speed = self._target(task, self.clock)[0], self.station.conveyor.speed
        if x > last + TOLERANCE or (not speed and x < first - TOLERANCE):
            raise self._out_of_window(task)
        if not speed:
            return self.clock + self._move(self._target(task, self.clock))

        origin, part = joints(self.arm, self.position), self._part(task)

        def reached(time: float) -> float:
            target = self.station.target(part, task.workpiece, time)
            return self.clock + move_time(self.arm, origin, joints(self.arm, target))

        enters = self.clock + max(first - x, 0.0) / speed
        leaves = self.clock + (last + TOLERANCE - x) / speed
        if reached(leaves) > leaves:
            raise self._out_of_window(task)
        return enters if reached(enters) <= enters else _meeting(reached, enters, leaves)

    def _do(self, kind: Kind, end: float, destination: Point) -> None:
        part, workpiece = (self.task.part, self.task.workpiece) if self.task else (None, None)
        self.timeline.append(
            Activity(self.step, kind, self.clock, end, part, workpiece, self.position, destination)
        )
        self.clock, self.position = end, destination

    def _move(self, destination: Point) -> float:
        return move_time(self.arm, joints(self.arm, self.position), joints(self.arm, destination))

    def _start_of(self, step: Step) -> Point:
        if task := step[self.name]:
            return self.station.feeder_by_name[self._part(task).feeder].at
        assert self.arm.park, "the rules allow idling only with a park"
        return self.arm.park

    def _part(self, task: Task) -> Part:
        return self.station.parts[self.station.part_index[task.part]]

    def _target(self, task: Task, time: float) -> Point:
        return self.station.target(self._part(task), task.workpiece, time)

    def _window(self, task: Task) -> tuple[float, float]:
        span = window(self.arm, self._target(task, 0.0)[1])
        assert span, "the rules allow only parts that the arm can take"
        return span

    def _out_of_window(self, task: Task) -> Exception:
        cause = f"workpiece {task.workpiece} is outside arm {self.name}'s window"
        return broken_rule(5, self.step, f"{cause} when part {task.part!r} is placed")


def _meeting(reached: Callable[[float], float], early: float, late: float) -> float:
    """The one time between the two with `reached(time) == time`.

    Aiming at where the target was converges in a few rounds on a slow belt. On a fast one,
    halving the bracket takes over.
    """
    time, lag = early, math.inf
    while True:
        aim = reached(time)
        if abs(aim - time) < 1e-12 or late - early <= 4 * math.ulp(late):
            return time
        early, late = (time, late) if aim > time else (early, time)
        converging = early < aim < late and abs(aim - time) < lag / 2
        time, lag = aim if converging else (early + late) / 2, abs(aim - time)
