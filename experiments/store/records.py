"""A finished run as the plain data that MLflow is given."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace

from duoplan.planners.search.results import Result
from duoplan.planners.stations.best_known import BestKnown
from duoplan.planners.stations.plan_file import dump_plan

PEAK_MEMORY = "peak_memory_mb"
_OF_THE_PLAN = (
    "makespan",
    "keeps_up",
    "steps",
    "least_distance",
    "least_distance_step",
    "least_distance_time",
)


@dataclass(frozen=True)
class Record:
    outcome: str
    metrics: dict[str, float]
    trace: list[list[float]]
    """Rows like TracePoint."""
    files: dict[str, str]
    flags: Sequence[str] = ()

    def with_bound(self, bound: float) -> "Record":
        """With the bound that we computed for the station, beside any that the solver claims."""
        metrics = self.metrics | ({"station_bound": bound} if bound else {})
        if bound := max(bound, metrics.get("lower_bound", 0.0)):
            metrics |= {"lower_bound": bound, "gap_to_lower_bound": metrics["makespan"] / bound - 1}
        return replace(self, metrics=metrics)


def make_record(result: Result, best: BestKnown | None, files: dict[str, str]) -> Record:
    summary = result.evaluation.summary()
    metrics = {key: summary[key] for key in _OF_THE_PLAN} | {
        "moves": result.moves,
        "search_seconds": result.search_seconds,
        "cpu_seconds": result.cpu_seconds,
        "crossing_steps": len(result.evaluation.touching),
    }
    if result.lower_bound:
        metrics["lower_bound"] = result.lower_bound
    if best:
        metrics["best_known"] = best.makespan
        metrics["gap_to_best_known"] = result.makespan / best.makespan - 1
    for kind, counts in result.move_counts.items():
        metrics |= {f"{kind}.{name}": count for name, count in counts._asdict().items()}
    trace = [[float(value) for value in point] for point in result.trace]
    # The trace is a file too, because reading thousands of metric histories is slow.
    files = files | {"plan.json": dump_plan(result.plan), "trace.json": json.dumps(trace)}
    metrics = {key: float(value) for key, value in metrics.items()}
    return Record(result.status, metrics, trace, files, result.flags)
