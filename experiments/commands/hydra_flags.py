"""Hydra's flags, for the commands that take overrides."""

import argparse
import io
import sys
from collections.abc import Iterable
from contextlib import redirect_stdout
from typing import Any

import yaml
from omegaconf import DictConfig, OmegaConf

from duoplan.experiments.commands.arguments import command_parser
from duoplan.experiments.commands.completion import complete
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.grids import GridPoint, Grids
from duoplan.experiments.config.trees import ABSENT, Tree, lookup, mapped
from duoplan.experiments.store.addresses import masked, masked_address
from duoplan.planners.errors import InputError, warn

_INFO = ["all", "config", "defaults", "defaults-tree", "plugins", "searchpath"]
_OTHER_COMMANDS_GROUPS = {"tune": ("cell", "sweep")}


def hydra_parser(command: str, *, overrides: str) -> argparse.ArgumentParser:
    """`overrides` is their help."""
    parser = command_parser(command, add_help=False)
    parser.add_argument("overrides", nargs="*", help=overrides)
    parser.add_argument("-h", "--help", action="store_true", help="show this, and every setting")
    add = parser.add_argument_group("Hydra's flags").add_argument
    if command == "run":
        add("-m", "--multirun", action="store_true", help="sweep every combination of the values")
        add("-r", "--run", action="store_true", help="run one job, as is the default")
    add("-cd", "--config-dir", help="a folder with your own solvers, stations, experiments, …")
    add("-cp", "--config-path", help="the same; it may hold your primary config as config.yaml")
    add("-cn", "--config-name", help="your own primary config, which is laid over the packaged one")
    add("-c", "--cfg", choices=["job", "hydra", "all"], help="show the config instead of running")
    add("-p", "--package", help="with --cfg, show only this part")
    add("--resolve", action="store_true", help="with --cfg, resolve Hydra's own part too")
    add("-i", "--info", nargs="?", const="all", choices=_INFO, help="show how it was composed")
    add("--hydra-help", action="store_true", help="show Hydra's help, with the launchers")
    add("-sc", "--shell-completion", action="store_true", help="with install=bash, zsh or fish")
    return parser


def composer_for(command: str, arguments: argparse.Namespace) -> Composer:
    multirun = getattr(arguments, "multirun", False)
    if multirun and arguments.run:
        raise InputError("give either --run or --multirun")
    if not arguments.cfg and (arguments.package or (arguments.resolve and not arguments.help)):
        warn("--package and --resolve have no effect without --cfg")
    if arguments.cfg and arguments.info:
        warn("--cfg has no effect beside --info")
    files = arguments.config_name, arguments.config_path, arguments.config_dir
    return Composer(Request(command, tuple(arguments.overrides), multirun, *files))


def helped(command: str, parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> bool:
    """Answer the flags that need no valid job, if there is one."""
    if arguments.shell_completion:
        complete(arguments.overrides)
    elif arguments.hydra_help:
        with one_line_errors():
            hydra = composer_for(command, arguments).hydra
            hydra.hydra_help(None, parser, argparse.Namespace(overrides=[]))
    elif arguments.help:
        print(parser.format_help())
        _print_settings(composer_for(command, arguments))
    return bool(arguments.shell_completion or arguments.hydra_help or arguments.help)


def shown(
    composer: Composer, arguments: argparse.Namespace, first: GridPoint, jobs: Iterable[Tree]
) -> bool:
    """Answer --cfg or --info, if there is one."""
    if arguments.info:
        _print_info(composer, arguments.info, first)
    elif arguments.cfg:
        documents = [] if arguments.cfg == "hydra" else list(jobs)
        if arguments.cfg != "job":
            shown_part = {"hydra": _hydra_part(first.config(), resolve=arguments.resolve)}
            documents = [shown_part | document for document in documents or [{}]]
        _print_documents(documents, arguments.package)
    return bool(arguments.info or arguments.cfg)


def _print_settings(composer: Composer) -> None:
    hidden = _OTHER_COMMANDS_GROUPS.get(composer.request.command, ("cell", "space"))
    groups = sorted(set(composer.hydra.list_all_config_groups()) - set(hidden))
    print("groups (choose an option with group=option, or +group=option if none is chosen yet):")
    for group in groups:
        if group == "hydra/launcher" or not group.startswith("hydra"):
            print(f"  {group}: {', '.join(composer.options(group))}")
    first = next(Grids(composer).points())
    print("\nsettings (change one with key=value):")
    _print_documents([first.values], None)
    # What the user's config adds to the help.
    for part in ("header", "template", "footer"):
        if f"hydra.help.{part}" in first.composition.written.asked:
            print(f"\n{first.config().hydra.help[part]}")


def _print_info(composer: Composer, part: str, first: GridPoint) -> None:
    typed = composer.parse(composer.request.overrides).values()
    choices = [override for override in first.overrides if override.is_choice]
    of_hydra = [axis.overrides()[0] for axis in typed if axis.is_hydras]
    overrides = composer.for_hydra([*choices, *of_hydra])
    with composer.primary() as name, one_line_errors(), redirect_stdout(io.StringIO()) as text:
        composer.hydra.show_info(part, name, overrides)
    # Hydra has seen only the choices, so the config that it ends with lacks the typed values.
    composition, heading, _ = text.getvalue().partition("\nConfig\n******\n")
    sys.stdout.write(masked(composition + heading))
    if heading:
        _print_documents([first.values], None)


def _hydra_part(config: DictConfig, *, resolve: bool) -> Any:
    with one_line_errors():
        tree: Any = OmegaConf.to_container(config.hydra, resolve=resolve, enum_to_str=True)
    return {key: value for key, value in tree.items() if key not in ("help", "hydra_help")}


def _print_documents(documents: list[Tree], package: str | None) -> None:
    parts: list[Any] = documents
    if package not in (None, "_global_"):
        parts = [part for tree in documents if (part := lookup(tree, str(package))) is not ABSENT]
        if not parts:
            raise InputError(f"--package: the config has no {package!r}")
    parts = mapped(parts, masked_address)
    if all(isinstance(part, dict | list) for part in parts):
        yaml.safe_dump_all(parts, sys.stdout, sort_keys=False, allow_unicode=True)
    else:
        print(*parts, sep="\n")
