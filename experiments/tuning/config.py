"""The settings of `duoplan tune`."""

import math
import re
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from duoplan.experiments.config.code_version import CodeVersion
from duoplan.experiments.config.composer import Composer
from duoplan.experiments.config.grids import GridPoint, Grids, is_basic
from duoplan.experiments.config.options import Limit, SharedOptions, read_budget, read_options
from duoplan.experiments.config.overrides import SEARCH_PATH, SWEEPER_PARAMS, split_items
from duoplan.experiments.config.solver_file import based_on
from duoplan.experiments.config.solver_spec import SOLVER_GROUPS, TARGET, SolverSpec
from duoplan.experiments.config.stations import Stations
from duoplan.experiments.config.trees import Tree, leaves, within
from duoplan.experiments.config.usage import Usage, given_keys
from duoplan.experiments.store.format import Location
from duoplan.experiments.tuning.guesses import Guess, guessed_point
from duoplan.experiments.tuning.space import Space
from duoplan.experiments.tuning.space_reader import SpaceReader
from duoplan.experiments.tuning.storage import storage_address
from duoplan.planners.errors import InputError
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import Count
from duoplan.planners.search.protocol import Budget, abilities_of

_DEFAULT_BUDGET, _DEFAULT_TRIALS = Budget(moves=50_000), 50
_OF_A_LAUNCHER = ("hydra/launcher", "hydra.launcher", "hydra.sweep.dir", "hydra.sweeper")
StationList = Annotated[
    tuple[str, ...], BeforeValidator(lambda v: split_items(v) if isinstance(v, str) else v)
]


def _guesses(given: Any) -> Any:
    """One mapping or a list of them, whose keys may be nested or dotted."""
    several = [given] if isinstance(given, dict) else given or []
    if not (isinstance(several, list) and all(isinstance(guess, dict) for guess in several)):
        raise ValueError("should give settings their values, as in guess.schedule.start=0.3")
    return [dict(leaves(guess)) for guess in several if guess]


class TuneOptions(SharedOptions):
    """The top of conf/tune.yaml."""

    study: str = "tuned"
    train: StationList = ("cell-20", "cell-60")
    test: StationList = ("paper", "lopsided-31")
    trials: Count | None = None
    timeout: Annotated[float, Field(gt=0)] | None = None
    seeds: Count = 5
    finalists: Count = 3
    final_seeds: Count = 10
    test_seeds: Annotated[int, Field(ge=2)] = 20
    sampler: Literal["tpe", "random"] = "tpe"
    racing: bool = True
    experiment: Annotated[str, Field(min_length=1, max_length=256)] = "tuning"
    storage: str | None = None
    guess: Annotated[tuple[Guess, ...], BeforeValidator(_guesses)] = ()


@dataclass(frozen=True)
class Tuning:
    """The settings, with the parts that they name loaded and checked."""

    options: TuneOptions
    train: dict[str, Station]
    test: dict[str, Station]
    budget: Budget
    space: Space
    location: Location
    folders: tuple[Path, ...]
    """The user's config folders, where the solver's class may live."""
    solver: SolverSpec
    """The default as this command was asked for it, and `code` is its version."""
    code: CodeVersion
    based_on: str
    """The solver's name, or for a tuned file, that of the solver it came from."""
    uses_seed: bool
    given: frozenset[str]
    """The keys that the user set, as opposed to our defaults."""
    is_plain: bool
    """Whether `solver=` with the name alone gives the default."""

    @property
    def trials(self) -> float:
        """The study's total."""
        return self.options.trials or (math.inf if self.options.timeout else _DEFAULT_TRIALS)

    @property
    def limit(self) -> Limit:
        """Of a run on the first training station. Only a larger one's seconds are a little more."""
        return self.options.limit.of_a_run(next(iter(self.train.values())), self.budget)

    @property
    def limits_of_budget(self) -> dict[str, float]:
        """Those that are set, by name."""
        return {name: limit for name, limit in asdict(self.budget).items() if limit}

    @property
    def storage(self) -> str:
        """Masked; see `store.addresses`."""
        return storage_address(self.location, self.options.storage)

    @property
    def solver_file(self) -> Path:
        return Path(self.options.store).expanduser() / "tuned" / f"{self.options.study}.yaml"


def read_tuning(composer: Composer) -> tuple[Tuning, GridPoint]:
    """The point's values are those that `--cfg` shows."""
    grids = Grids(composer)
    known = [
        *TuneOptions.dotted_keys(),
        "budget.moves",
        "budget.seconds",
        "budget.target",
        "common",
        "grids",
    ]
    reader = SpaceReader(grids, usage := Usage(known))
    point, space, folders = reader.point, reader.read(), tuple(composer.folders)
    options = read_options(TuneOptions, point.values)
    if not re.fullmatch(r"\w[\w .+-]{0,79}", options.study):
        raise InputError(f"study: {options.study!r} names a file; use letters, digits and - _ . +")

    solver = space.default.spec(folders)
    abilities = abilities_of(solver.build())
    idle = ["budget.moves"] * (not abilities.counts_moves)
    idle += ["seeds", "final_seeds", "test_seeds"] * (not abilities.uses_seed)
    given = [k for k in given_keys(point) if k.partition(".")[0] not in (*SOLVER_GROUPS, "space")]
    usage.note([*given, *grids.hydra_keys()], {*known, *_hydra_keys_in_use(grids)} - set(idle))
    usage.conclude(grids.resolver.mentioned, user="`tune` does not use")
    name = space.default.names["solver"]
    if not space.dimensions:
        raise _nothing_to_tune(name, solver.settings())

    for guess in options.guess:
        try:
            guessed_point(guess, space)
        except InputError as error:
            raise InputError(f"guess: {error}") from None

    train = _stations("train", options.train, grids.stations)
    test = _stations("test", options.test, grids.stations)
    trained = {station.content_hash for station in train.values()}
    for test_name, station in test.items():
        if station.content_hash in trained:
            raise InputError(
                f"the station {test_name!r} is in both train and test; a test must be unseen"
            )
    budget, written = read_budget(point.values), point.composition.written
    if budget.target:
        raise InputError("budget.target: `tune` compares the makespans that a whole budget gives")
    given += [key for key, asked in reader.asked_settings.items() if asked.is_users]
    given += [key for key in written.in_options if key not in space.keys]
    tuning = Tuning(
        options=options,
        train=train,
        test=test,
        budget=abilities.budget(budget.or_limits_of(_DEFAULT_BUDGET)),
        space=space,
        location=Location.resolve(options.store, options.tracking_uri),
        folders=folders,
        solver=solver,
        code=solver.code,
        based_on=based_on(name) if written.tuned else name,
        uses_seed=abilities.uses_seed,
        is_plain=reader.is_plain,
        given=frozenset(key for key in given if key.partition(".")[0] not in ("space", "guess")),
    )
    others = {key: value for key, value in point.values.items() if key not in SOLVER_GROUPS}
    ranges = {dimension.name: dimension.shown for dimension in space.dimensions}
    return tuning, point._replace(values=space.default.nodes | others | {"space": ranges})


def _hydra_keys_in_use(grids: Grids) -> list[str]:
    launcher_keys = ["hydra/launcher"] if is_basic(grids.hydra) else _OF_A_LAUNCHER
    return [SEARCH_PATH, SWEEPER_PARAMS, *launcher_keys]


def _nothing_to_tune(solver: str, settings: Tree) -> InputError:
    keys = [key for key in settings if not key.endswith(TARGET)]
    if not keys:
        return InputError(f"there is nothing to tune: {solver} has no settings")
    numeric = (key for key in keys if type(settings[key]) in (int, float) and settings[key] > 0)
    key = min(numeric, key=lambda key: not within(key, "solver"), default=None)
    example = "choice(…)"
    if key and isinstance(value := settings[key], int):
        example = f"range({value // 4 or 1},{4 * value + 1})"
    elif key:
        example = f"tag(log,interval({settings[key] / 10:g},{settings[key] * 10:g}))"
    key = key or keys[0]
    return InputError(
        f"there is nothing to tune: no setting of {solver} has a range. Give one, as in "
        f"'{key}={example}', or write the line `{key}: {example}` in space/{solver}.yaml in your "
        f"--config-dir. Its settings are {', '.join(keys)}"
    )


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
