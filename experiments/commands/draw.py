"""`duoplan draw`: a labelled picture of a station."""

from pathlib import Path

from duoplan.experiments.commands.arguments import add_station_argument, command_parser
from duoplan.planners.errors import InputError
from duoplan.planners.files import check_output, write_bytes
from duoplan.planners.stations.station_file import load_station

_FORMATS = ("png", "pdf", "svg")


def main(argv: list[str]) -> int:
    parser = command_parser("draw")
    add_station_argument(parser)
    parser.add_argument("--out", type=Path, required=True, help="a .png, .pdf or .svg file")
    parser.add_argument(
        "--board", action="store_true", help="draw one workpiece alone, with each part labelled"
    )
    arguments = parser.parse_args(argv)
    if (kind := arguments.out.suffix[1:].lower()) not in _FORMATS:
        raise InputError(f"--out {arguments.out}: should end in .png, .pdf or .svg")
    station = load_station(arguments.station)
    check_output(arguments.out)

    from duoplan.reports.formats.figures import figure_style, rendered
    from duoplan.reports.plans.board_figure import board_figure
    from duoplan.reports.plans.figures import labelled_cell

    with figure_style():
        figure = board_figure(station) if arguments.board else labelled_cell(station)
        write_bytes(arguments.out, rendered(figure, format=kind, dpi=105))
    print(f"Wrote {arguments.out}.")
    return 0
