"""The settings of `duoplan tune`."""

import re
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from duoplan.experiments.config.composer import Composer
from duoplan.experiments.config.grids import Grids, Point
from duoplan.experiments.config.options import StoreOptions, read_budget, read_options
from duoplan.experiments.config.overrides import split_items
from duoplan.experiments.config.stations import Stations
from duoplan.experiments.config.usage import Usage, given_keys
from duoplan.experiments.store.addresses import sqlite_path, sqlite_uri
from duoplan.experiments.store.format import Location
from duoplan.experiments.tuning.space import Space, default_params
from duoplan.planners.errors import InputError
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import Count, validate
from duoplan.planners.search.protocol import Budget

_DEFAULT_BUDGET = Budget(moves=50_000)
StationList = Annotated[
    tuple[str, ...], BeforeValidator(lambda v: split_items(v) if isinstance(v, str) else v)
]


class TuneOptions(StoreOptions):
    """The top of conf/tune.yaml."""

    study: str = "tuned"
    train: StationList = ("cell-20", "cell-60")
    test: StationList = ("paper", "lopsided-31")
    trials: Count = 50
    workers: Count = 1
    seeds: Count = 5
    finalists: Count = 3
    final_seeds: Count = 10
    test_seeds: Annotated[int, Field(ge=2)] = 20
    sampler: Literal["tpe", "random"] = "tpe"
    racing: bool = True
    experiment: Annotated[str, Field(min_length=1, max_length=256)] = "tuning"
    storage: str | None = None


@dataclass(frozen=True)
class Tuning:
    """The settings, with the parts that they name loaded and checked."""

    options: TuneOptions
    train: dict[str, Station]
    test: dict[str, Station]
    budget: Budget
    space: Space
    location: Location

    @property
    def storage(self) -> str:
        """Masked; see `store.addresses`."""
        address = self.options.storage or sqlite_uri(self.location.folder / "optuna.db")
        return sqlite_uri(file) if (file := sqlite_path(address)) else address

    @property
    def solver_file(self) -> Path:
        return Path(self.options.store).expanduser() / "tuned" / f"{self.options.study}.yaml"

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


def read_tuning(composer: Composer) -> tuple[Tuning, Point]:
    grids = Grids(composer)
    point, *others = grids.points()
    if others:
        raise InputError("`tune` makes one study, and its config asks for a sweep")
    known = [*TuneOptions.model_fields, "budget.moves", "budget.seconds"]
    usage = Usage([*known, *(f"space.{name}" for name in Space.model_fields)])
    usage.note([*given_keys(point), *grids.hydra_keys()], [*usage.known, "hydra.searchpath"])
    usage.conclude(grids.resolver.mentioned, user="`tune` does not use")
    options = read_options(TuneOptions, point.values)
    if not re.fullmatch(r"\w[\w .+-]{0,79}", options.study):
        raise InputError(f"study: {options.study!r} names a file; use letters, digits and - _ . +")

    train = _stations("train", options.train, grids.stations)
    test = _stations("test", options.test, grids.stations)
    trained = {station.content_hash for station in train.values()}
    for name, station in test.items():
        if station.content_hash in trained:
            raise InputError(
                f"the station {name!r} is in both train and test; a test must be unseen"
            )
    budget = read_budget(point.values)
    tuning = Tuning(
        options=options,
        train=train,
        test=test,
        budget=_DEFAULT_BUDGET if budget == Budget() else budget,
        space=validate(Space, point.values.get("space") or {}, source="space"),
        location=Location.resolve(options.store, options.tracking_uri),
    )
    return tuning, point


def _stations(key: str, values: tuple[str, ...], stations: Stations) -> dict[str, Station]:
    """Files of one name, in different folders, go by their paths."""
    sources = [source for value in values for source in stations.expand(value)]
    if not sources or len(set(sources)) < len(sources):
        raise InputError(f"{key}: needs one or more stations, each once, got {list(values)}")
    counts = Counter(map(stations.name, sources))
    return {
        name if counts[name := stations.name(source)] == 1 else source: stations.load(source)
        for source in sources
    }
