"""Hydra's composition of our config groups, under the user's own folders and primary config."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from typing import Any

from hydra.core.config_store import ConfigStore
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.plugins import Plugins
from hydra.errors import MissingConfigException
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.hydra_internals import start_hydra
from duoplan.experiments.config.overrides import (
    SEARCH_PATH,
    STATION_LISTS,
    SWEEPER_PARAMS,
    TEXT_KEYS,
    Axis,
    Override,
    RangeText,
    parse_axis,
    split_items,
)
from duoplan.experiments.config.solver_file import as_option, shown_name
from duoplan.experiments.config.source import (
    BASE,
    GROUPS,
    PACKAGED,
    PRESETS,
    Folder,
    without_suffix,
)
from duoplan.experiments.config.trees import Tree, assign, leaves, within
from duoplan.planners.errors import InputError, suggest, warn
from duoplan.planners.stations.station_file import CONF, is_file

# The packaged primary configs of each command, each laid over the one before.
HYDRA_COMMANDS = {
    "run": ["run"],
    "solve": ["run"],
    "line-speed": ["run", "line-speed"],
    "arrange": ["run", "arrange"],
    "tune": ["tune"],
}
_NEVER_GROUPS = ("station", "seed", "seeds", "trials", "workers", *TEXT_KEYS, *STATION_LISTS)
_LAUNCHER_EXTRAS = {"ray": "ray", "submitit_local": "slurm", "submitit_slurm": "slurm"}
_BASIC_SWEEPER = "BasicSweeper"


@dataclass(frozen=True)
class Request:
    """What a command line asks of Hydra."""

    command: str
    overrides: tuple[str, ...] = ()
    multirun: bool = False
    config_name: str | None = None
    config_path: str | None = None
    config_dir: str | None = None


@dataclass
class Written:
    """Which of a config's files said what."""

    asked: list[str] = field(default_factory=list)
    """The keys that the user's files set, outside the options of solvers and their parts."""
    in_options: list[str] = field(default_factory=list)
    """The keys that the user's files set inside those."""
    chosen: list[str] = field(default_factory=list)
    """The groups of which the user's files choose an option."""
    by_options: Tree = field(default_factory=dict)
    """The values of the chosen options alone, before any other file is laid over them."""
    tuned: bool = False
    """Whether the solver is a file that `tune` wrote."""


@dataclass(frozen=True, eq=False)
class Composition:
    """The config for one choice of groups, with no value overridden or resolved."""

    values: Tree
    hydra: DictConfig
    choices: dict[str, Any]
    presets: Tree
    """What its files ask to have swept: `common`, `grids` and `hydra.sweeper.params`."""
    written: Written


class Composer:
    def __init__(self, request: Request) -> None:
        self.request = request
        Plugins.instance().register(Folder)
        self.folders = _named_folders(request)
        """The user's, in the order in which they are searched."""
        self.config_name, primary = self._find_primary()
        self.folders += _search_path_folders(request, primary)
        sources = [("user", folder) for folder in self.folders] + [(PACKAGED, CONF)]
        self.hydra = start_hydra([(name, f"{Folder.scheme()}://{path}") for name, path in sources])
        self._loader = self.hydra.config_loader
        self.parser = OverridesParser.create(config_loader=self._loader)
        self._stored = _layered(self.config_name, HYDRA_COMMANDS[request.command], primary)
        self._listed = {_group_of(entry) for entry in primary.get("defaults", [])}
        self._composed: dict[tuple[str, ...], Composition] = {}

    def parse(self, arguments: Iterable[str]) -> dict[tuple[str, bool], Axis]:
        """The last mention of a key wins."""
        tunes = self.request.command == "tune"
        parsed = (parse_axis(text, self.parser, keep_ranges=tunes) for text in arguments)
        return {(axis.key, axis.is_choice): axis for axis in map(self._classified, parsed)}

    def compose(self, overrides: Iterable[Override]) -> Composition:
        """For choices of groups, and for Hydra's own settings."""
        overrides = list(overrides)
        key = tuple(map(str, overrides))
        if key not in self._composed:
            with self.primary() as name, one_line_errors():
                self._composed[key] = self._compose(name, self.for_hydra(overrides))
        return self._composed[key]

    def for_hydra(self, overrides: Iterable[Override]) -> list[str]:
        return [str(self._checked(o)) for o in overrides if not within(o.key, SWEEPER_PARAMS)]

    @contextmanager
    def primary(self) -> Iterator[str]:
        """The name under which Hydra finds the primary config meanwhile.

        It does not stay, as it may hold a password, and launchers write Hydra's state to files.
        """
        store = ConfigStore.instance()
        for name, node in self._stored.items():
            store.store(name, node, provider=PACKAGED)
        try:
            yield next(iter(self._stored))
        finally:
            for name in self._stored:
                del store.repo[f"{name}.yaml"]

    def options(self, group: str) -> list[str]:
        found = self._loader.get_group_options(group)
        return [option for option in found if shown_name(group, option) == option]

    def _compose(self, name: str, overrides: list[str]) -> Composition:
        try:
            config = self._loader.load_configuration(name, overrides, RunMode.MULTIRUN)
        except MissingConfigException as error:
            group, _, option = str(error.missing_cfg_file).rpartition("/")
            if not error.options:
                raise
            raise InputError(
                f"a config file chooses the {group} {option!r}, and there is none. "
                f"{suggest(option, self.options(group))}"
            ) from None
        hydra = config.hydra
        if not str(OmegaConf.select(hydra, "sweeper._target_")).endswith(_BASIC_SWEEPER):
            raise _other_sweeper(hydra.runtime.choices["hydra/sweeper"])
        if OmegaConf.is_missing(hydra, "launcher"):
            raise InputError("hydra/launcher cannot be deleted; `basic` is for no launcher")
        hydra.job.config_name = self.config_name
        values = _tree(OmegaConf.masked_copy(config, [str(k) for k in config if k != "hydra"]))
        choices = {str(g): shown_name(g, option) for g, option in hydra.runtime.choices.items()}
        presets = {key: values.pop(key, None) for key in ("common", "grids")}
        presets["hydra"] = {"sweeper": {"params": _tree(hydra.sweeper).get("params")}}
        return Composition(values, hydra, choices, presets, self._written(name, overrides))

    def _written(self, primary: str, overrides: list[str]) -> Written:
        written, made_here = Written(), (primary, f"{primary.removesuffix('-primary')}-choices")
        defaults = self._loader.compute_defaults_list(primary, overrides, RunMode.MULTIRUN).defaults
        for default in defaults:
            path, package = default.config_path, default.package
            source = next(s for s in self._loader.get_sources() if s.is_config(path))
            group = path.rpartition("/")[0].partition("/")[0]
            option = path.rpartition("/")[2]
            is_tuned = shown_name(group, option) != option
            written.tuned |= is_tuned
            is_users = source.provider == "user" or path in made_here or is_tuned
            config = source.load_config(path).config if is_users or group in GROUPS else None
            if not OmegaConf.is_dict(config):
                continue
            tree = _tree(config)
            entries = tree.pop("defaults", None) or []
            keys = [key for key, _ in leaves(tree, f"{package}." if package else "")]
            if group not in GROUPS:
                written.asked += keys
                written.chosen += map(_group_of, entries)
            else:
                written.in_options += keys * is_users
                assign(written.by_options, package or group, tree)
        return written

    def _classified(self, axis: Axis) -> Axis:
        group = axis.key.partition("@")[0]
        if isinstance(axis.values[0], RangeText):
            return _tunable(axis)
        if group == "experiment":
            return self._experiment(axis)
        is_group = group not in _NEVER_GROUPS and any(
            source.is_group(group) for source in self._loader.get_sources()
        )
        return axis._replace(is_choice=is_group and not isinstance(axis.values[0], dict))

    def _experiment(self, axis: Axis) -> Axis:
        """It names MLflow's experiment and, with a + or in the defaults list, a file too."""
        names = [name for value in axis.values for name in split_items(str(value))]
        missing = [name for name in names if not self._has_option("experiment", name)]
        if axis.sign == "~":
            return axis._replace(is_choice="experiment" in self._listed)
        if not (names and (axis.sign or "experiment" in self._listed)):
            if names and not missing:
                warn(
                    f"experiment={names[0]} only names it; +experiment={names[0]} applies its file"
                )
            return axis
        if len(missing) < len(names):
            return Axis("+", axis.key, names, is_choice=True)
        if options := self.options("experiment"):
            warn(f"no file experiment/{missing[0]}.yaml applies. {suggest(missing[0], options)}")
        return axis

    def _checked(self, override: Override) -> Override:
        """With the sign that Hydra needs, and an option that exists."""
        sign, key, value, is_choice = override
        if sign == "~" or not is_choice:
            return override
        group = key.partition("@")[0]
        if group == "hydra/sweeper" and value != "basic" and not self._has_option(group, value):
            raise _other_sweeper(value)
        if key == "solver" and is_file(str(value)):
            return Override("", key, as_option(str(value).replace("\\${", "${")))
        if key in GROUPS and isinstance(value, list):
            raise InputError(f"{key} takes no list; to sweep it, give -m {key}=a,b")
        names = [str(name) for name in (value if isinstance(value, list) else [value])]
        for name in names:
            if is_file(name.replace("/", "")) or not self._has_option(group, name):
                extra = _LAUNCHER_EXTRAS.get(name) if group == "hydra/launcher" else None
                advice = suggest(name, self.options(group))
                advice = f"Install the extra `{extra}`." if extra else advice
                raise InputError(f"there is no {group} {name!r}. {advice}")
        if key in (*GROUPS, *PRESETS):
            sign = "" if key in GROUPS or key in self._listed else "+"
        return Override(sign, key, names if isinstance(value, list) else names[0])

    def _has_option(self, group: str, name: Any) -> bool:
        try:
            return any(s.is_config(f"{group}/{name}") for s in self._loader.get_sources())
        except (OSError, ValueError):  # No file can have this name.
            return False

    def _find_primary(self) -> tuple[str, Tree]:
        """The name and the content of the user's primary config; empty if there is none."""
        request = self.request
        default, wanted = HYDRA_COMMANDS[request.command][0], request.config_name
        # `config` is the name that Hydra's users are used to.
        names = [wanted] if wanted else [default, *["config"] * bool(request.config_path)]
        sources = [Folder("user", str(folder)) for folder in self.folders]
        file = Path(wanted or "").expanduser()
        if wanted and file.is_file() and not any(source.is_config(wanted) for source in sources):
            self.folders.append(file.resolve().parent)
            names, sources = [file.name], [Folder("user", str(self.folders[-1]))]
        for name in names:
            for source in sources:
                if source.is_config(name):
                    return without_suffix(name), _tree(source.load_config(name).config)
        if wanted and without_suffix(wanted) != default:
            users_configs = [path.stem for folder in self.folders for path in folder.glob("*.yaml")]
            advice = (
                suggest(wanted, users_configs)
                if users_configs
                else "Name its folder with --config-dir."
            )
            raise InputError(f"--config-name: there is no config {wanted!r}. {advice}")
        return default, {}


def _tunable(axis: Axis) -> Axis:
    if axis.key == "solver":
        raise InputError("`tune` takes one solver. Tune each, and compare them with `run -m`")
    if axis.key == "space" or axis.key.partition(".")[0] not in GROUPS:
        raise InputError(
            f"{axis.key} takes one value: `tune` draws only the settings of the solver, the mix "
            "and the schedule"
        )
    return axis


def _layered(name: str, bases: list[str], primary: Tree) -> dict[str, Tree]:
    """The configs that lay the user's primary config over ours, by name, the new primary first.

    Its choices stand in a config of their own, since Hydra would otherwise let them win over
    those of an experiment.
    """
    name = name.replace("/", "-")
    choices, entries = list[Any](), list[Any]()
    for entry in primary.get("defaults", []):
        group = _group_of(entry)
        is_override = isinstance(entry, dict) and str(next(iter(entry), "")).startswith("override ")
        moved = is_override and (group in GROUPS or group.startswith("hydra/"))
        (choices if moved else entries).append(entry)
    later = (i for i, e in enumerate(entries) if isinstance(e, dict) and _group_of(e) in PRESETS)
    after_includes = (i + 1 for i, e in enumerate(entries) if isinstance(e, str))
    entries.insert(next(later, max(after_includes, default=0)), f"{name}-choices")
    defaults = [*(BASE + base for base in bases), *entries, *["_self_"] * ("_self_" not in entries)]
    return {
        f"{name}-primary": primary | {"defaults": defaults},
        f"{name}-choices": {"defaults": choices},
    }


def _group_of(entry: Any) -> str:
    key = str(next(iter(entry), "")) if isinstance(entry, dict) else ""
    return key.rpartition(" ")[2].lstrip("/")


def _named_folders(request: Request) -> list[Path]:
    flags = {"--config-path": request.config_path, "--config-dir": request.config_dir}
    return [_folder(flag, address) for flag, address in flags.items() if address]


def _search_path_folders(request: Request, primary: Tree) -> list[Path]:
    """Hydra would search these after our files, and read them as they stand."""
    key, parser = SEARCH_PATH, OverridesParser.create()
    typed = [o for o in request.overrides if o.lstrip("+").startswith(f"{key}=")]
    with one_line_errors(key):
        tree = {"hydra": {"searchpath": parse_axis(typed[-1], parser).values[0]}} if typed else {}
        addresses = OmegaConf.select(OmegaConf.create(primary | tree), key) or []
        return [_folder(key, str(address)) for address in addresses]


def _folder(place: str, address: str) -> Path:
    try:
        package = address.removeprefix("pkg://").replace("/", ".")
        path = str(files(package)) if address.startswith("pkg://") else address
    except (ImportError, TypeError):
        raise InputError(f"{place} {address}: there is no such package") from None
    folder = Path(path.removeprefix("file://")).expanduser().resolve()
    if not folder.is_dir():
        raise InputError(f"{place} {address}: there is no such folder")
    return folder


def _tree(config: Any) -> Tree:
    tree: Any = OmegaConf.to_container(config)
    return dict(tree)


def _other_sweeper(name: object) -> InputError:
    return InputError(
        f"hydra/sweeper={name} cannot be used: duoplan sweeps the grid itself, to check every job "
        "first and leave out stored runs. To search for good settings, use `duoplan tune`"
    )
