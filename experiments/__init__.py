"""Hydra in, MLflow out: running, recording and loading runs, tuning, the commands."""

from typing import TYPE_CHECKING, Any

__all__ = ["load_runs"]

if TYPE_CHECKING:
    from duoplan.experiments.store.loading import load_runs
else:

    def __getattr__(name: str) -> Any:
        # Loaded on first use, so that `duoplan --help` does not wait for pandas.
        if name == "load_runs":
            from duoplan.experiments.store.loading import load_runs

            return load_runs
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
