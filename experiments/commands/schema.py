"""`duoplan schema`: print the JSON Schema of station files, for editors."""

import json

from duoplan.experiments.commands.arguments import command_parser
from duoplan.planners.model.station import Station


def main(argv: list[str]) -> int:
    command_parser("schema").parse_args(argv)
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    print(json.dumps(dialect | Station.model_json_schema(), indent=2))
    return 0
