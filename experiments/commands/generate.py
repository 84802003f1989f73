"""`duoplan generate`: write a station for each combination of the values given."""

from itertools import product
from pathlib import Path

from duoplan.experiments.commands.arguments import command_parser
from duoplan.planners.errors import InputError
from duoplan.planners.files import check_output, read_text, write_text
from duoplan.planners.stations.families import FAMILIES
from duoplan.planners.stations.generate import generate_station
from duoplan.planners.stations.station_file import dump_station


def main(argv: list[str]) -> int:
    parser = command_parser("generate")
    add = parser.add_argument
    add("--family", nargs="+", choices=FAMILIES, default=["cell"], help="layouts (default cell)")
    add("--parts", type=int, nargs="+", default=[20], help="sizes (default 20)")
    add("--shared", type=float, nargs="+", default=[0.3], help="shares of the common zone (0.3)")
    add("--speed", type=float, nargs="+", default=[None], help="m/s (default: to suit the size)")
    add("--sync", choices=["step", "place"], default="step", help="how the arms keep in step")
    add(
        "--radius",
        type=float,
        nargs="+",
        default=[None],
        help="m: thick arms that must not touch, with outward elbows",
    )
    add("--count", type=int, default=1, help="stations for each combination (default 1)")
    add("--seed", type=int, default=0, help="the first seed (default 0)")
    add("--out", type=Path, default=Path("stations"), help="the folder (default stations)")
    arguments = parser.parse_args(argv)
    if arguments.count < 1 or arguments.seed < 0:
        raise InputError("--count must be at least 1, and --seed at least 0")

    seeds = range(arguments.seed, arguments.seed + arguments.count)
    files = {}
    for family, parts, shared, speed, radius, seed in product(
        arguments.family,
        arguments.parts,
        arguments.shared,
        arguments.speed,
        arguments.radius,
        seeds,
    ):
        belt = "" if speed is None else f"-speed{speed}"
        sync = "-place" if arguments.sync == "place" else ""
        arms = "" if radius is None else f"-radius{radius}"
        kind = "" if family == "cell" else f"{family}-"
        name = f"{kind}parts{parts}-shared{shared}{belt}{sync}{arms}-seed{seed}.yaml"
        path = arguments.out.expanduser() / name
        check_output(path)
        files[path] = dump_station(
            generate_station(
                parts=parts,
                seed=seed,
                shared=shared,
                speed=speed,
                sync=arguments.sync,
                radius=radius,
                family=family,
            )
        )
        if path.exists() and read_text(path) != files[path]:
            raise InputError(f"{path}: exists with other content; move it or choose another --out")
    for path, text in files.items():
        write_text(path, text)
        print(path)
    return 0
