"""The search space, and the annealer at each of its points."""

from typing import Annotated, Any, Self

from optuna import Trial
from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)
from pydantic import Field, model_validator

from duoplan.planners.errors import suggest
from duoplan.planners.model.validation import Count, FileModel
from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.schedules import SCHEDULES, Temperature
from duoplan.planners.solvers.annealing import Annealing

Share = Annotated[float, Field(ge=0, le=1)]
Decay = Annotated[float, Field(gt=0, le=1)]
Reheats = Annotated[int, Field(ge=0, le=1000)]
Params = dict[str, Any]
REHEATING_ONLY = ("reheats", "decay")


class Space(FileModel):
    schedule: tuple[str, ...] = Field(min_length=1)
    start: tuple[Temperature, Temperature]
    end: tuple[Temperature, Temperature]
    reheats: tuple[Reheats, Reheats]
    decay: tuple[Decay, Decay]
    two_element_share: tuple[Share, Share]
    block_share: tuple[Share, Share]
    block_length: tuple[Count, Count]

    @model_validator(mode="after")
    def _usable(self) -> Self:
        for name in set(self.schedule) - set(SCHEDULES):
            raise ValueError(f"schedule: there is no {name!r}. {suggest(name, SCHEDULES)}")
        for name, (low, high) in self.model_dump(exclude={"schedule"}).items():
            if low > high:
                raise ValueError(f"{name}: [{low}, {high}] should be [low, high]")
        return self

    def distributions(self) -> dict[str, BaseDistribution]:
        return {
            "schedule": CategoricalDistribution(self.schedule),
            "start": FloatDistribution(*self.start, log=True),
            "end": FloatDistribution(*self.end, log=True),
            "reheats": IntDistribution(*self.reheats),
            "decay": FloatDistribution(*self.decay),
            "two_element_share": FloatDistribution(*self.two_element_share),
            "block_share": FloatDistribution(*self.block_share),
            "block_length": IntDistribution(*self.block_length),
        }

    def sample(self, trial: Trial) -> Params:
        params: Params = {}
        for name, range_ in self.distributions().items():
            if name in REHEATING_ONLY and params["schedule"] != "reheating":
                continue
            if isinstance(range_, FloatDistribution):
                params[name] = trial.suggest_float(name, range_.low, range_.high, log=range_.log)
            elif isinstance(range_, IntDistribution):
                params[name] = trial.suggest_int(name, range_.low, range_.high)
            else:
                params[name] = trial.suggest_categorical(name, self.schedule)
        return params

    def holds(self, name: str, value: Any) -> bool:
        allowed = getattr(self, name)
        return bool(value in allowed if name == "schedule" else allowed[0] <= value <= allowed[1])


def annealer_at(params: Params) -> Annealing:
    own = {name: params[name] for name in REHEATING_ONLY if name in params}
    start, rest = params["start"], 1 - params["two_element_share"]
    return Annealing(
        schedule=SCHEDULES[params["schedule"]](start=start, end=min(params["end"], start), **own),
        mix=Mix(
            two_element=params["two_element_share"],
            four_element=rest * (1 - params["block_share"]),
            block=rest * params["block_share"],
            block_length=params["block_length"],
        ),
    )


def default_params() -> Params:
    default = Annealing()
    mix, rest = default.mix, default.mix.four_element + default.mix.block
    return {
        "schedule": default.schedule.name,
        "start": default.schedule.start,
        "end": default.schedule.end,
        "two_element_share": mix.two_element / (mix.two_element + rest),
        "block_share": mix.block / rest,
        "block_length": mix.block_length,
    }
