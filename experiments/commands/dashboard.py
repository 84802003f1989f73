"""`duoplan dashboard`: the live comparison and MLflow's UI, on loopback."""

from importlib.util import find_spec

from duoplan.experiments.commands.arguments import add_store_arguments, command_parser
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError


def main(argv: list[str]) -> int:
    parser = command_parser("dashboard")
    add_store_arguments(parser)
    parser.add_argument("--port", type=int, default=8050, help="of the page (default 8050)")
    arguments = parser.parse_args(argv)
    if not find_spec("dash"):
        raise InputError('the dashboard needs the extra `dashboard`: pip install ".[dashboard]"')

    from duoplan.experiments.serving import serve

    serve(
        Location.resolve(arguments.store, arguments.tracking_uri),
        arguments.experiment,
        arguments.port,
    )
