"""Warning before runs under a budget of seconds from different processors are pooled."""

from collections.abc import Iterable

from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.provenance import this_processor
from duoplan.experiments.store.runs import Query, Run
from duoplan.planners.errors import warn
from duoplan.reports.analysis.processors import mixed_processors

TIMED_RUNS = Query(
    params={"budget.seconds": None}, keys=("station", "makespan", Tag.OUTCOME, Tag.CPU)
)


def warn_of_processors(experiment: str, timed: Iterable[Run], to_come: Iterable[str] = ()) -> None:
    """`timed` were found by TIMED_RUNS. This machine is to add some on the stations `to_come`."""
    made = [(run.params["station"], run.tags.get(Tag.CPU, "")) for run in timed if run.has_plan]
    if note := mixed_processors([*made, *((station, this_processor()) for station in to_come)]):
        warn(f"in the experiment {experiment!r}: {note}")
