"""Reading what a study keeps with a trial."""

from statistics import fmean

from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.tuning.space import Params, Setup, Space


def is_ours(trial: FrozenTrial, study_id: str | None) -> bool:
    """Whether duoplan ran it, in this study. Earlier releases did not name the study."""
    return "params" in trial.user_attrs and trial.user_attrs.get("study", study_id) == study_id


def scores_of(trial: FrozenTrial) -> dict[int, float]:
    """By the number of the instance, for those that it reached."""
    return trial.intermediate_values


def trial_value(trial: FrozenTrial) -> float:
    return fmean(scores_of(trial).values())


def params_of(trial: FrozenTrial) -> Params:
    params: Params = trial.user_attrs["params"]
    return params


def guess_of(trial: FrozenTrial) -> Params | None:
    """The values with which it was queued, if it was."""
    return trial.system_attrs.get("fixed_params")


def setup_of(trial: FrozenTrial, space: Space) -> Setup:
    return space.default if is_default(trial) else space.at(params_of(trial))


def is_default(trial: FrozenTrial) -> bool:
    return "makespans" in trial.user_attrs


def failure_of(trial: FrozenTrial) -> str | None:
    """Why it was lost: an error, a crash or a limit. An interrupted trial has no reason."""
    return trial.user_attrs.get("failure") if trial.state == TrialState.FAIL else None


def log_of(trial: FrozenTrial) -> str:
    """What its solver printed."""
    log: str = trial.user_attrs.get("log", "")
    return log


def is_finished(trial: FrozenTrial) -> bool:
    """Whether it counts towards the study's total."""
    return trial.state in (TrialState.COMPLETE, TrialState.PRUNED) or failure_of(trial) is not None


def ranked(trials: list[FrozenTrial]) -> list[FrozenTrial]:
    """Those that ran on every instance, the best first."""
    return sorted((t for t in trials if t.state == TrialState.COMPLETE), key=trial_value)
