"""`duoplan merge`: join the stores of two machines, or of two colleagues."""

import os
import shlex

from duoplan.experiments.commands.arguments import command_parser
from duoplan.experiments.store.addresses import folder_named, has_scheme, hide
from duoplan.experiments.store.format import Location, StoreError
from duoplan.planners.errors import InputError, warn

_GO_ON = "What was copied is kept; the same command goes on."


def main(argv: list[str]) -> int:
    parser = command_parser("merge")
    parser.add_argument(
        "sources",
        nargs="+",
        metavar="STORE",
        help="a store's folder, or the address of an MLflow backend or of Optuna's database",
    )
    parser.add_argument(
        "--into", required=True, metavar="STORE", help="a folder, or an MLflow backend's address"
    )
    parser.add_argument(
        "--store", help="if --into is an address, the folder that goes with it (default results)"
    )
    parser.add_argument(
        "--experiment",
        help="copy only the runs of this one, or of a,b; by default, all of duoplan's",
    )
    parser.add_argument("--storage", help="another database for the studies, as for `tune`")
    arguments = parser.parse_intermixed_args(argv)
    target = _target(arguments.into, arguments.store)

    from duoplan.experiments.merging.merger import merge
    from duoplan.experiments.merging.sources import open_sources
    from duoplan.experiments.tuning.storage import storage_address

    storage = storage_address(target, arguments.storage and hide(arguments.storage))
    experiments = [name.strip() for name in (arguments.experiment or "").split(",") if name]
    sources = open_sources(arguments.sources, experiments)
    try:
        merge(sources, target, storage)
    except KeyboardInterrupt:
        raise KeyboardInterrupt(_GO_ON) from None
    except StoreError as error:
        raise StoreError(f"{error}\n{_GO_ON}") from None
    flags = {"--store": arguments.store if target.tracking_uri else arguments.into}
    flags["--tracking-uri"] = target.tracking_uri
    words = (word for flag, value in flags.items() if value for word in (flag, value))
    print(f"Next: {shlex.join(['duoplan', 'report', *words])}")
    return 0


def _target(into: str, store: str | None) -> Location:
    if has_scheme(into):
        return Location.resolve(store or "results", into)
    if store:
        raise InputError("--store goes with an address after --into, and this is a folder already")
    if os.environ.get("MLFLOW_TRACKING_URI"):
        warn(f"the runs go to {into}, but other commands will go by MLFLOW_TRACKING_URI instead")
    return Location(folder_named(into))
