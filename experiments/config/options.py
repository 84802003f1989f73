"""The settings at the top of a config that `run` and `tune` share."""

import math
from typing import Annotated, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from duoplan.experiments.config.overrides import ADDRESS_KEYS
from duoplan.experiments.config.trees import Tree
from duoplan.experiments.store.addresses import hide
from duoplan.planners.errors import InputError
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import describe
from duoplan.planners.search.protocol import Budget

# A solver that overruns is flagged, and one that loses time to loading is called twice. The default
# limit leaves room for both, for its constructor and `prepare`, and for evaluating a long plan.
_TIMES_THE_BUDGET, _SPARE_SECONDS, _SECONDS_A_PART = 3, 20, 0.002


class Limit(BaseModel, frozen=True):
    """A run that passes one of these is ended, and fails."""

    seconds: Annotated[float, Field(gt=0)] | None = None
    memory_mb: Annotated[float, Field(gt=0)] | None = None

    def of_a_run(self, station: Station, budget: Budget) -> "Limit":
        """With the default for the seconds, which only a budget of seconds has."""
        spare = _SPARE_SECONDS + _SECONDS_A_PART * len(station.parts)
        default = budget.seconds and math.ceil(_TIMES_THE_BUDGET * budget.seconds + spare)
        return Limit(seconds=self.seconds or default, memory_mb=self.memory_mb)

    @property
    def ends_a_hang(self) -> bool:
        return (self.seconds or math.inf) < math.inf


class SharedOptions(BaseModel):
    # Keys that are not options are the business of `Usage`.
    model_config = ConfigDict(frozen=True, extra="ignore", coerce_numbers_to_str=True)

    seed: Annotated[int, Field(ge=0, lt=2**62)] = 0
    experiment: Annotated[str, Field(min_length=1, max_length=256)] = "default"
    store: Annotated[str, Field(min_length=1)] = "results"
    tracking_uri: str | None = None
    workers: Annotated[int, Field(ge=1, le=10_000)] | None = None
    limit: Limit = Limit()

    @classmethod
    def dotted_keys(cls) -> list[str]:
        of_limit = (f"limit.{name}" for name in Limit.model_fields)
        return [*(key for key in cls.model_fields if key != "limit"), *of_limit]


Options = TypeVar("Options", bound=SharedOptions)


def read_options(kind: type[Options], values: Tree) -> Options:
    """Addresses come out masked; see `store.addresses`."""
    hidden = {key: hide(values[key]) for key in ADDRESS_KEYS if isinstance(values.get(key), str)}
    try:
        return kind.model_validate(values | hidden)
    except ValidationError as error:
        raise InputError(describe(error)) from None


def read_budget(values: Tree) -> Budget:
    if not isinstance(limits := values.get("budget") or {}, dict):
        raise InputError(f"budget: set budget.moves or budget.seconds, got {limits!r}")
    return Budget(**limits)
