"""The settings of `duoplan tune`."""

import re
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from hydra.core.config_store import ConfigStore

from duoplan.experiments.config.composer import CommonSchema, Composer, check_keys
from duoplan.experiments.config.stations import find_station
from duoplan.experiments.store.format import Location, sqlite_uri
from duoplan.experiments.tuning.space import Space, default_params
from duoplan.planners.errors import InputError
from duoplan.planners.solvers.protocol import Budget
from duoplan.planners.station import Station
from duoplan.planners.validation import validate

_LEAST = {
    "trials": 1,
    "workers": 1,
    "seed": 0,
    "seeds": 1,
    "finalists": 1,
    "final_seeds": 1,
    "test_seeds": 2,
}
_DEFAULT_BUDGET = Budget(moves=50_000)


@dataclass
class TuneSchema(CommonSchema):
    study: str = "tuned"
    train: list[str] = field(default_factory=lambda: ["cell-20", "cell-60"])
    test: list[str] = field(default_factory=lambda: ["paper", "lopsided-31"])
    trials: int = 50
    workers: int = 1
    seeds: int = 5
    finalists: int = 3
    final_seeds: int = 10
    test_seeds: int = 20
    sampler: str = "tpe"
    racing: bool = True
    space: Any = None
    experiment: str = "tuning"
    storage: str | None = None


ConfigStore.instance().store(name="tune_schema", node=TuneSchema)


@dataclass(frozen=True)
class Tuning:
    """The settings, with the parts that they name loaded and checked."""

    options: TuneSchema
    train: dict[str, Station]
    test: dict[str, Station]
    budget: Budget
    space: Space
    location: Location

    @property
    def storage(self) -> str:
        return self.options.storage or sqlite_uri(self.location.folder / "optuna.db")

    def definition(self) -> dict[str, Any]:
        """What must stay the same for a study's trials to be comparable."""
        sections = {
            "space": self.space.model_dump(mode="json"),
            "budget": asdict(self.budget),
            "default annealer": default_params(),
        }
        return {
            "train": sorted(station.content_hash for station in self.train.values()),
            "test": sorted(station.content_hash for station in self.test.values()),
            "seed": self.options.seed,
            "seeds": self.options.seeds,
        } | {f"{name}.{k}": v for name, values in sections.items() for k, v in values.items()}


def read_tuning(arguments: list[str], config_dir: str | None = None) -> Tuning:
    composer = Composer(config_dir)
    axes = composer.parse(arguments)
    nested = [f"space.{name}" for name in Space.model_fields] + ["budget.moves", "budget.seconds"]
    check_keys(axes, [*(field.name for field in fields(TuneSchema)), *nested])
    for key, choices in axes.items():
        if len(choices) > 1:
            raise InputError(f"{key} takes one value; write a list as [a,b]")
    lists = {key: axes.pop(key)[0].value for key in ("train", "test") if key in axes}
    values = composer.values("tune", [choices[0] for choices in axes.values()]) | lists
    del values["choices"]
    options = TuneSchema(**values)
    _check_options(options)

    train = _stations("train", options.train, composer)
    test = _stations("test", options.test, composer)
    trained = {station.content_hash for station in train.values()}
    for name, station in test.items():
        if station.content_hash in trained:
            raise InputError(
                f"the station {name!r} is in both train and test; a test must be unseen"
            )
    budget = Budget(**values["budget"])
    return Tuning(
        options=options,
        train=train,
        test=test,
        budget=_DEFAULT_BUDGET if budget == Budget() else budget,
        space=validate(Space, options.space, source="space"),
        location=Location.resolve(options.store, options.tracking_uri),
    )


def _check_options(options: TuneSchema) -> None:
    for key, least in _LEAST.items():
        if getattr(options, key) < least:
            raise InputError(f"{key}: should be at least {least}, got {getattr(options, key)}")
    if options.sampler not in ("tpe", "random"):
        raise InputError(f"sampler: should be tpe or random, got {options.sampler!r}")
    if not re.fullmatch(r"\w[\w .+-]{0,79}", options.study):
        raise InputError(f"study: {options.study!r} names a file; use letters, digits and - _ . +")


def _stations(key: str, values: list[str], composer: Composer) -> dict[str, Station]:
    stations = dict(find_station(value, composer.config_dir) for value in values)
    if not values or len(stations) < len(values):
        raise InputError(f"{key}: needs one or more stations with different names, got {values}")
    return stations
