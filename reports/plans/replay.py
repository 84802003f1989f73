"""A plan's animation, as one offline page."""

from dataclasses import asdict

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.station import Station
from duoplan.reports.formats.colours import ACTIVITY_COLOURS, ARM_COLOURS, CONTACT_COLOUR
from duoplan.reports.formats.html import template
from duoplan.reports.plans.text import contact_warning, describe_evaluation


def replay_page(name: str, station: Station, evaluation: Evaluation) -> str:
    data = {
        "station": station.model_dump(mode="json"),
        "timelines": {arm: list(map(asdict, line)) for arm, line in evaluation.timelines.items()},
        "makespan": evaluation.makespan,
        "cycleTime": evaluation.cycle_time,
        "closest": asdict(evaluation.closest),
        "touching": list(map(asdict, evaluation.touching)),
        "colours": ARM_COLOURS | ACTIVITY_COLOURS | {"contact": CONTACT_COLOUR},
    }
    return template(__package__, "replay.html").render(
        name=name,
        data=data,
        legend=ACTIVITY_COLOURS,
        summary=describe_evaluation(evaluation),
        warning=contact_warning(station, evaluation),
    )
