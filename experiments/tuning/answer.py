"""What `tune` says at the end."""

import shlex
from typing import Any

from optuna.trial import TrialState

from duoplan.experiments.config.overrides import quoted, written
from duoplan.experiments.config.solver_reader import idle_settings
from duoplan.experiments.config.solver_spec import SOLVER_PARTS, TARGET, locate
from duoplan.experiments.config.trees import ABSENT, Tree, leaves
from duoplan.experiments.store.addresses import masked_address, reveal
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.tuning.study import Stop
from duoplan.experiments.tuning.trials import failure_of
from duoplan.experiments.tuning.tuner import Tuned

_STOPS = {
    Stop.TOTAL: "",
    Stop.TIME: " The timeout ended the search; the same command goes on.",
    Stop.USED_UP: " The space is used up: every point of it was tried.",
}


def as_json(tuned: Tuned) -> dict[str, Any]:
    tuning, verdict = tuned.tuning, tuned.verdict
    return {
        "trials": len(tuned.finished),
        "solver_file": str(tuning.solver_file),
        "settings": _settings(tuning, tuned.winner),
        "defaults": _settings(tuning, tuning.space.default),
        "test": verdict.test,
        "change": verdict.change,
        "interval": verdict.interval,
        "gain": verdict.is_gain,
        "winner": verdict.winner.number,
        "lost": lost_trials(tuned),
        "ended": {Stop.TOTAL: "trials", Stop.TIME: "timeout", Stop.USED_UP: "space"}[tuned.stop],
        "verdict": str(verdict),
    }


def as_text(tuned: Tuned, *, default: str, flags: list[str]) -> str:
    """`default` is what to give as `solver=` for it, and `flags` name the user's folders."""
    tuning, verdict, finished = tuned.tuning, tuned.verdict, tuned.finished
    stopped = sum(trial.state == TrialState.PRUNED for trial in finished)
    counts = f"{len(finished)} trials: {stopped} stopped early, {lost_trials(tuned)} lost."
    before, after = (_settings(tuning, setup) for setup in (tuning.space.default, tuned.winner))
    settings = [
        (key, _value(before.get(key, ABSENT)), _value(after.get(key, ABSENT)))
        for key in tuning.space.keys
        if key in before or key in after
    ]
    means = [
        (name, *(f"{mean:.6f} s" if mean else "no plan" for mean in by_solver.values()))
        for name, by_solver in verdict.test.items()
    ]
    header = "default", f"tuned (trial {verdict.winner.number})"
    table = [("setting", *header), *settings, ("", "", ""), ("test station", *header), *means]
    widths = [max(len(row[column]) for row in table) for column in range(2)]
    browse = ["optuna-dashboard", "--host", "127.0.0.1", masked_address(reveal(tuning.storage))]
    lines = [
        counts + _STOPS[tuned.stop],
        "",
        *(f"{a:<{widths[0]}}  {b:<{widths[1]}}  {c}".rstrip() for a, b, c in table),
        "",
        *verdict.sentences(),
        f"Use it:    {_comparison(tuning, default, flags)}",
        f"Browse it: {shlex.join(browse)}  (needs the extra `dashboard`)",
    ]
    return "\n".join(lines)


def lost_trials(tuned: Tuned) -> int:
    return sum(failure_of(trial) is not None for trial in tuned.finished)


def _settings(tuning: Tuning, setup: Setup) -> Tree:
    """By dotted key: all that have an effect, in a form that can be typed."""
    settings = {
        key: value
        for key, value in leaves(setup.nodes)
        if not key.endswith(TARGET) and (value is not None or key in tuning.space.keys)
    }
    kind = locate(setup.nodes["solver"][TARGET], tuning.folders)
    idle = idle_settings(kind, settings)
    drawn = [group for group in SOLVER_PARTS if group in tuning.space.options]
    names = {g: name for g, name in setup.names.items() if g in drawn or g == "schedule"}
    return names | {key: value for key, value in settings.items() if key not in idle}


def _value(value: Any) -> str:
    if value is ABSENT:
        return "-"
    return f"{value:.4g}" if isinstance(value, float) else written(value)


def _comparison(tuning: Tuning, default: str, flags: list[str]) -> str:
    """The sweep that sets the winner beside the default, as the test did."""
    options = tuning.options
    command = ["duoplan", "run", "-m", *flags]
    for key, values in (("solver", [default, str(tuning.solver_file)]), ("station", options.test)):
        command.append(
            f"{key}={','.join(quoted(word) if ',' in word else word for word in values)}"
        )
    command += [f"budget.{name}={limit}" for name, limit in tuning.limits_of_budget.items()]
    command += ["repeats=20"] * tuning.uses_seed
    command += [f"store={options.store}"] * (options.store != "results")
    command += [f"tracking_uri={options.tracking_uri}"] * bool(options.tracking_uri)
    return shlex.join(command)
