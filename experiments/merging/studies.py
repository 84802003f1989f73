"""Copying studies. Two colleagues may well both have one called `tuned`."""

import json
from collections import defaultdict
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from optuna.storages import RDBStorage
from optuna.study._frozen import FrozenStudy
from optuna.trial import FrozenTrial

from duoplan.experiments.merging.renaming import Placement
from duoplan.experiments.merging.solvers import numbered, settle_solver, with_name
from duoplan.planners.files import read_bytes

_ORIGIN = "duoplan.origin"
"""A system attribute of a merged study: its name here, and its identity."""


class Study(NamedTuple):
    facts: FrozenStudy
    trials: list[FrozenTrial]
    """Those that are over."""
    began: datetime | None

    @property
    def name(self) -> str:
        return self.facts.study_name

    @property
    def id(self) -> str | None:
        """A study of format 1 has none."""
        return self.facts.user_attrs.get("id")

    @property
    def identity(self) -> str:
        """Equal for copies of one study, whatever they are called and however they went on."""
        # Optuna's `copy_study` makes a new study, with the same attributes under another name.
        name, identity = self.facts.system_attrs.get(_ORIGIN, ("", ""))
        first_identity = f"{self.name} {self.id or self.began}"
        return str(identity) if name == self.name else first_identity


def read_studies(storage: RDBStorage) -> list[Study]:
    """Those that have a trial."""

    def study(facts: FrozenStudy) -> Study:
        trials = storage.get_all_trials(storage.get_study_id_from_name(facts.study_name))
        began = min((t.datetime_start for t in trials if t.datetime_start), default=None)
        return Study(facts, [trial for trial in trials if trial.state.is_finished()], began)

    return [found for found in map(study, storage.get_all_studies()) if found.trials]


def copy_study(study: Study, target: RDBStorage, tuned: Path, solver: bytes | None) -> Placement:
    """A copy that is there already gets the trials that it lacks. Hold the target's lock.

    `solver` is the study's tuned solver, and `tuned` the target's folder for those.
    """
    present = read_studies(target)
    twin = next((other for other in present if other.identity == study.identity), None)
    name = twin.name if twin else _free_name(study, target, tuned, solver)
    study_id = target.get_study_id_from_name(name) if twin else _create(study, name, target)

    numbers, has_diverged = _match(study.trials, twin.trials if twin else [])
    missing = [trial for trial in study.trials if trial.number not in numbers]
    has_news = not twin or bool(missing) or twin.facts.user_attrs != _attributes(study, numbers)
    takes_the_verdict = has_news and not has_diverged

    # The file comes first and the attributes last, so a merge that was killed still finds news.
    set_aside = None
    if solver is not None:
        named, file = with_name(solver, study.name, name), tuned / f"{name}.yaml"
        set_aside = settle_solver(named, file, replaces=takes_the_verdict)
    for trial in missing:
        made = target.create_new_trial(study_id, trial)
        numbers[trial.number] = target.get_trial_number_from_id(made)
    if takes_the_verdict:
        for key, value in _attributes(study, numbers).items():
            target.set_study_user_attr(study_id, key, value)
    return Placement(name, numbers, len(missing), has_diverged, set_aside)


def _match(trials: list[FrozenTrial], copies: list[FrozenTrial]) -> tuple[dict[int, int], bool]:
    """The numbers of the trials' copies, by their own, and whether any copy is of none of them."""
    unmatched = defaultdict[str, list[int]](list)
    for copy in copies:
        unmatched[_fingerprint(copy)].append(copy.number)
    numbers = {}
    for trial in trials:
        if same := unmatched[_fingerprint(trial)]:
            numbers[trial.number] = same.pop(0)
    return numbers, any(unmatched.values())


def _attributes(study: Study, numbers: dict[int, int]) -> dict[str, Any]:
    """Trials that ended out of order while the study was being merged have other numbers here."""
    attributes = study.facts.user_attrs
    if isinstance(winner := attributes.get("winner"), int):
        return attributes | {"winner": numbers.get(winner, winner)}
    return attributes


def _free_name(study: Study, target: RDBStorage, tuned: Path, solver: bytes | None) -> str:
    """One that no study has, and no other solver. A killed merge may have left an empty study."""
    names = (facts.study_name for facts in target.get_all_studies())
    taken = {name for name in names if target.get_n_trials(target.get_study_id_from_name(name))}
    files = {
        path.stem
        for path in tuned.glob("*.yaml")
        if read_bytes(path) != with_name(solver or b"", study.name, path.stem)
    }
    return next(name for name in numbered(study.name) if name not in taken | files)


def _create(study: Study, name: str, target: RDBStorage) -> int:
    if any(facts.study_name == name for facts in target.get_all_studies()):
        target.delete_study(target.get_study_id_from_name(name))  # It has no trial.
    study_id = target.create_new_study(study.facts.directions, name)
    for key, value in (study.facts.system_attrs | {_ORIGIN: [name, study.identity]}).items():
        target.set_study_system_attr(study_id, key, value)
    for key, value in study.facts.user_attrs.items():
        target.set_study_user_attr(study_id, key, value)
    return study_id


def _fingerprint(trial: FrozenTrial) -> str:
    """Its dates are left out, as some databases round them. Its owner stands in for those."""
    ours = [trial.user_attrs.get(key) for key in ("owner", "params")]
    return json.dumps([*ours, trial.params, trial.values, trial.state.name], sort_keys=True)
