"""The settings at the top of a config that `run` and `tune` share."""

from typing import Annotated, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from duoplan.experiments.config.overrides import ADDRESS_KEYS
from duoplan.experiments.config.trees import Tree
from duoplan.experiments.store.addresses import hide
from duoplan.planners.errors import InputError
from duoplan.planners.model.validation import describe
from duoplan.planners.search.protocol import Budget


class StoreOptions(BaseModel):
    # Keys that are not options are the business of `Usage`.
    model_config = ConfigDict(frozen=True, extra="ignore", coerce_numbers_to_str=True)

    seed: Annotated[int, Field(ge=0, lt=2**62)] = 0
    experiment: Annotated[str, Field(min_length=1, max_length=256)] = "default"
    store: Annotated[str, Field(min_length=1)] = "results"
    tracking_uri: str | None = None


Options = TypeVar("Options", bound=StoreOptions)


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
