import json
import re

import jsonschema
import pytest
import yaml

from duoplan.planners import (
    InputError,
    load_station,
    parse_station,
)
from duoplan.planners.model.slopes import speed_limit
from tests.helpers import ROOT, run_duoplan

TEXT = (ROOT / "conf" / "station" / "tiny-odd.yaml").read_text()


def test_the_suggested_speed_works_and_the_limit_is_sharp():
    station = load_station("tiny-odd")
    with pytest.raises(InputError) as refusal:
        station.at_speed(speed_limit(station) * 1.01)
    suggested = float(re.search(r"([\d.]+) m/s works", str(refusal.value))[1])
    assert station.at_speed(suggested).takt > station.at_speed(speed_limit(station) * 0.99).takt


def test_too_many_parts():
    data = yaml.safe_load(TEXT)
    with pytest.raises(InputError, match="limit of 20,000"):
        parse_station(data | {"parts": data["parts"] * 4001})


def test_the_schema_accepts_stations_and_not_typos():
    schema = json.loads(run_duoplan("schema").stdout)
    jsonschema.validate(yaml.safe_load(TEXT), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load(TEXT.replace("sync", "synk")), schema)
