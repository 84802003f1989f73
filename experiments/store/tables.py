"""The tables and columns of MLflow's schema that hold runs. New schemas only add others."""

from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ColumnClause,
    Float,
    Integer,
    MetaData,
    String,
    Table,
    column,
)

_SCHEMA = MetaData()


def _table(name: str, *texts: str, **others: Any) -> Table:
    kinds: dict[str, Any] = dict.fromkeys(texts, String) | others
    return Table(name, _SCHEMA, *(Column(title, kind) for title, kind in kinds.items()))


EXPERIMENTS = _table(
    "experiments",
    *("name", "artifact_location", "lifecycle_stage"),
    experiment_id=Integer,
    creation_time=BigInteger,
    last_update_time=BigInteger,
)
WORKSPACES = _table("workspaces", "name")
WORKSPACE: ColumnClause[str] = column("workspace", String)
"""A column of the experiments, which older schemas lack, as they do the table above."""
EXPERIMENT_TAGS = _table("experiment_tags", "key", "value", experiment_id=Integer)
RUNS = _table(
    "runs",
    *("run_uuid", "name", "status", "lifecycle_stage", "artifact_uri", "user_id"),
    *("source_type", "source_name", "source_version", "entry_point_name"),
    experiment_id=Integer,
    start_time=BigInteger,
    end_time=BigInteger,
    deleted_time=BigInteger,
)
PARAMS = _table("params", "run_uuid", "key", "value")
TAGS = _table("tags", "run_uuid", "key", "value")
METRICS, LATEST_METRICS = (
    _table(
        name, "run_uuid", "key", value=Float, timestamp=BigInteger, step=BigInteger, is_nan=Boolean
    )
    for name in ("metrics", "latest_metrics")
)
ALL = (EXPERIMENTS, EXPERIMENT_TAGS, RUNS, PARAMS, TAGS, METRICS, LATEST_METRICS)
