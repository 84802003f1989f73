"""A merged study may have another name and other trial numbers, and its runs must say so."""

from typing import NamedTuple

from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.runs import Run


class Placement(NamedTuple):
    """What became of a study."""

    name: str
    numbers: dict[int, int]
    """Of its trials, by their numbers in the source."""
    new_trials: int
    is_the_latest: bool
    """Whether the target has no trials but the source's, so that the source's verdict holds."""


class Placements(dict[tuple[str, str | None], Placement]):
    """By a study's name and id in its source. The latest source's come last."""

    def of(self, run: Run) -> Placement | None:
        """Of the study whose parent run this is."""
        return self.get((run.tags.get(Tag.STUDY, ""), run.tags.get(Tag.STUDY_ID)))

    def renamed(self, run: Run, parent: Run | None) -> Run:
        """A run of a study, of a trial or of a tuned solver, as the target is to have it."""
        if study := self.of(run):
            name = study.name if run.name == run.tags[Tag.STUDY] else run.name
            return run._replace(name=name, tags=run.tags | {Tag.STUDY: study.name})
        if parent and Tag.OWNER in run.tags and (study := self.of(parent)):
            number = study.numbers.get(int(run.params["trial"]), run.params["trial"])
            params = run.params | {"trial": str(number)}
            return run._replace(name=f"{study.name} trial {number}", params=params)
        names = {old: placed.name for (old, _), placed in self.items()}
        if name := names.get(run.tags.get(Tag.TUNED_IN, ""), ""):
            return run._replace(tags=run.tags | {Tag.TUNED_IN: name})
        return run
