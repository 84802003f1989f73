"""`duoplan dashboard`: the live comparison and MLflow's UI, on loopback."""

from duoplan.experiments.commands.arguments import add_store_arguments, command_parser
from duoplan.experiments.store.format import Location


def main(argv: list[str]) -> int:
    parser = command_parser("dashboard")
    add_store_arguments(parser)
    parser.add_argument("--port", type=int, default=8050, help="of the page (default 8050)")
    arguments = parser.parse_args(argv)

    from duoplan.experiments.serving.servers import serve

    serve(
        Location.resolve(arguments.store, arguments.tracking_uri),
        arguments.experiment,
        arguments.port,
    )
