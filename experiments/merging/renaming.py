"""A merged study may have another name and other trial numbers, and its runs must say so."""

from collections.abc import Mapping
from typing import NamedTuple

from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.runs import Run


class Placement(NamedTuple):
    """What became of a study in the target."""

    name: str
    numbers: dict[int, int]
    """Each trial's number in the target, by its number in the source."""
    new_trials: int
    has_diverged: bool
    """Whether it has gone on in the target too, so that the source's verdict does not hold."""


Placements = Mapping[tuple[str, str | None], Placement]
"""By a study's name and id in its source."""


def placement_of(parent: Run, placements: Placements) -> Placement | None:
    """Of the study whose run this is, if it is a study's."""
    return placements.get((parent.tags.get(Tag.STUDY, ""), parent.tags.get(Tag.STUDY_ID)))


def renamed(run: Run, parent: Run | None, placements: Placements) -> Run:
    """A run of a study, of a trial or of a tuned solver, as the target is to have it."""
    if study := placement_of(run, placements):
        name = study.name if run.name == run.tags[Tag.STUDY] else run.name
        return run._replace(name=name, tags=run.tags | {Tag.STUDY: study.name})
    is_trial = Tag.OWNER in run.tags and "trial" in run.params
    if is_trial and parent and (study := placement_of(parent, placements)):
        number = study.numbers.get(int(run.params["trial"]), run.params["trial"])
        params = run.params | {"trial": str(number)}
        return run._replace(name=f"{study.name} trial {number}", params=params)
    for (old_name, _), study in placements.items():
        if run.tags.get(Tag.TUNED_IN) == old_name:
            return run._replace(tags=run.tags | {Tag.TUNED_IN: study.name})
    return run
