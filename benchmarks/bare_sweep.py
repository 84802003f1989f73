"""What a user would write without duoplan's harness: Hydra and MLflow, one run to a job."""

import os
from pathlib import Path

import hydra
from omegaconf import DictConfig, OmegaConf

from duoplan.planners import dump_plan, dump_station, load_station, solve

os.environ["MLFLOW_DISABLE_TELEMETRY"] = "true"
HISTORIES = ("elapsed_seconds", "best_makespan", "current_makespan", "temperature")


@hydra.main(version_base="1.3")
def main(config: DictConfig) -> None:
    import mlflow
    from mlflow.entities import Metric

    mlflow.set_tracking_uri(f"sqlite:///{Path('mlflow.db').resolve()}")
    station = load_station(config.station)
    result = solve(station, seed=config.seed, moves=config.moves)
    with mlflow.start_run() as run:
        mlflow.log_params({str(key): value for key, value in config.items()})
        totals = {"makespan": result.makespan, "search_seconds": result.search_seconds}
        mlflow.log_metrics(totals | {"moves": result.moves})
        metrics = [
            Metric(name, value, 0, point.moves)
            for point in result.trace
            for name, value in zip(HISTORIES, point[1:], strict=True)
        ]
        mlflow.MlflowClient().log_batch(run.info.run_id, metrics)
        mlflow.log_text(dump_plan(result.plan), "plan.json")
        mlflow.log_text(dump_station(station), "station.yaml")
        mlflow.log_text(OmegaConf.to_yaml(config), "config.yaml")


if __name__ == "__main__":
    main()
