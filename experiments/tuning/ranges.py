"""The values from which a setting is drawn, read from Hydra's grammar."""

import math
import re
from collections.abc import Sequence
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import IntervalSweep, RangeSweep
from optuna import Trial
from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)
from pydantic import BaseModel

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.overrides import allowing_null, plain, split_range, written
from duoplan.experiments.config.solver_spec import SOLVER_PARTS

_MOST_CHOICES = 10_000
_INSIDE = 1e-6  # An interval's ends are never drawn, so they need not be valid.


class Choice(BaseModel, frozen=True):
    options: tuple[Any, ...]

    def __str__(self) -> str:
        return f"choice({','.join(map(written, self.options))})"

    def distribution(self) -> BaseDistribution:
        return CategoricalDistribution([label(option) for option in self.options])

    def suggest(self, trial: Trial, name: str) -> Any:
        labels = [label(option) for option in self.options]
        return self.options[labels.index(trial.suggest_categorical(name, labels))]

    def at(self, share: float) -> Any:
        return self.options[min(int(share * len(self.options)), len(self.options) - 1)]

    def holds(self, value: Any) -> bool:
        return value in self.options

    def extremes(self) -> Sequence[Any]:
        return self.options

    def count(self) -> float:
        return len(self.options)


class Numbers(BaseModel, frozen=True):
    """From `low` to `high`, both included. They are whole numbers if `step` is."""

    low: int | float
    high: int | float
    step: int | float | None = None
    log: bool = False

    def __str__(self) -> str:
        text = f"interval({self.low!r},{self.high!r})"
        if self.step:
            step = "" if self.is_whole and self.step == 1 else f",{self.step!r}"
            text = f"range({self.low!r},{_tidy(self.high + self.step)!r}{step})"
        return f"tag(log,{text})" if self.log else text

    @property
    def is_whole(self) -> bool:
        return isinstance(self.step, int)

    def distribution(self) -> BaseDistribution:
        if isinstance(self.step, int):
            return IntDistribution(int(self.low), int(self.high), log=self.log, step=self.step)
        return FloatDistribution(self.low, self.high, log=self.log, step=self.step)

    def suggest(self, trial: Trial, name: str) -> Any:
        if isinstance(self.step, int):
            low, high = int(self.low), int(self.high)
            return trial.suggest_int(name, low, high, step=self.step, log=self.log)
        value = trial.suggest_float(name, self.low, self.high, step=self.step, log=self.log)
        return _tidy(value) if self.step else value

    def at(self, share: float) -> Any:
        """The value so far along its axis."""
        if self.log:
            value = self.low * (self.high / self.low) ** share
            return round(value) if self.step else min(value, self.high)
        if self.step:
            return self.nth(int(min(share * self.count(), self.count() - 1)))
        return self.low + share * (self.high - self.low)

    def nth(self, index: int) -> Any:
        return _tidy(self.low + index * self.step) if self.step else self.low

    def holds(self, value: Any) -> bool:
        if type(value) not in (int, float) or not self.low <= value <= self.high:
            return False
        return not self.step or value == self.nth(round((value - self.low) / self.step))

    def extremes(self) -> Sequence[Any]:
        return (self.low, self.high) if self.step else (self.at(_INSIDE), self.at(1 - _INSIDE))

    def count(self) -> float:
        if self.step:
            return round((self.high - self.low) / self.step) + 1
        return 1 if self.low == self.high else math.inf


Range = Choice | Numbers


class Condition(BaseModel, frozen=True):
    """That another setting has one of these values, or with `negated`, none of them."""

    key: str
    values: tuple[Any, ...]
    negated: bool = False

    def __str__(self) -> str:
        return f"{self.key}{'!' * self.negated}={','.join(map(written, self.values))}"

    def holds(self, value: Any) -> bool:
        return (value in self.values) != self.negated


def read_range(key: str, text: str, parser: OverridesParser) -> tuple[Range, list[Condition]]:
    """`text` is such as `range(1,9) if schedule=reheating`."""
    sweep, conditions = split_range(text) or (text, "")
    with one_line_errors(f"{key}={text}"):
        parts = re.split(r"\s+and\s+", conditions) if conditions else []
        return _range(key, sweep, parser), [_condition(part, parser) for part in parts]


def choice_of(options: Sequence[Any]) -> Choice:
    return Choice(options=tuple({repr(option): option for option in options}.values()))


def numbers(low: float, high: float, *, step: float | None, log: bool) -> Numbers:
    if not math.isfinite(high - low):
        raise ValueError("its ends should be finite")
    if low > high:
        raise ValueError("the lower end should come first")
    if log and low <= 0:
        raise ValueError("a logarithmic axis should start above 0")
    if log and step is not None and (step != 1 or not isinstance(step, int)):
        raise ValueError("a logarithmic range takes whole numbers, and no step")
    kind = int if isinstance(step, int) else float
    return Numbers(low=kind(low), high=kind(high), step=step, log=log)


def label(value: Any) -> Any:
    """As Optuna can keep it."""
    return written(value) if isinstance(value, list | dict) else value


def _range(key: str, text: str, parser: OverridesParser) -> Range:
    group = key.removeprefix("space.")  # A glob needs to know it.
    name = group if group in SOLVER_PARTS else "key"
    parsed = parser.parse_override(f"{name}={allowing_null(text)}")
    if not parsed.is_sweep_override():
        raise ValueError("should be an interval, a range or a choice")
    sweep: Any = parsed.value()
    tags: set[str] = getattr(sweep, "tags", set())
    if unknown := tags - {"log"}:
        raise ValueError(f"the only tag is log, got {', '.join(sorted(unknown))}")
    if isinstance(sweep, IntervalSweep):
        assert sweep.start is not None and sweep.end is not None
        step = 1 if isinstance(sweep.start, int) else None  # As in int(interval(1,9)).
        return numbers(sweep.start, sweep.end, step=step, log=bool(tags))
    if isinstance(sweep, RangeSweep):
        counted = _counted(sweep, log=bool(tags))
        if not sweep.shuffle:
            return counted
        if counted.count() > _MOST_CHOICES:
            raise ValueError(f"a shuffled range is a choice, of at most {_MOST_CHOICES:,} values")
        return choice_of([counted.nth(index) for index in range(int(counted.count()))])
    if tags:
        raise ValueError("log applies to an interval or a range, not to a choice")
    if not (options := [plain(value) for value in parsed.sweep_iterator()]):
        raise ValueError("it matches nothing")
    if "${" in str(options):
        raise ValueError("a choice cannot hold an interpolation")
    return choice_of(options)


def _counted(sweep: RangeSweep, *, log: bool) -> Numbers:
    """As everywhere in Hydra's grammar, a range leaves out its stop."""
    start, stop, step = sweep.start or 0, sweep.stop or 0, sweep.step
    if not all(isinstance(number, int) for number in (start, stop, step)):
        step = float(step)
    if not step or not math.isfinite(steps := (stop - start) / step):
        raise ValueError("its ends should be finite, and its step not 0")
    if (count := math.ceil(steps - 1e-9)) < 1:
        raise ValueError("it is empty; a range leaves out its stop")
    low, high = sorted([start, _tidy(start + (count - 1) * step)])
    return numbers(low, high, step=abs(step), log=log)


def _condition(text: str, parser: OverridesParser) -> Condition:
    if not (found := re.fullmatch(r"([\w.]+)\s*(!?)=\s*(.+)", text)):
        raise ValueError(f"write the condition as KEY=VALUE or KEY!=VALUE, got {text!r}")
    parsed = parser.parse_override(f"key=[{found[3]}]")
    values: Any = parsed.value()
    return Condition(key=found[1], values=tuple(values), negated=bool(found[2]))


def _tidy(number: float) -> Any:
    """Without the rounding error of adding up steps."""
    return number if isinstance(number, int) else float(f"{number:.12g}")
