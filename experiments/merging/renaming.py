"""Merged studies and tuned solvers may have other names and numbers, and their runs must say so."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from duoplan.experiments.config.jobs import tuned_job_key
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.runs import Run
from duoplan.experiments.store.studies import tuned_in


class Placement(NamedTuple):
    """What became of a study in the target."""

    name: str
    numbers: dict[int, int]
    """Each trial's number in the target, by its number in the source."""
    new_trials: int
    has_diverged: bool
    """Whether it has gone on in the target too, so that the source's verdict does not hold."""
    set_aside: Path | None
    """Where one of its solver's files went, if the two stores had different ones."""


@dataclass
class Renaming:
    studies: dict[tuple[str, str | None], Placement] = field(default_factory=dict)
    """By a study's name and id in its source."""
    solvers: dict[str, str] = field(default_factory=dict)
    """A tuned solver's name in the target, by that in its source."""

    def __or__(self, other: "Renaming") -> "Renaming":
        return Renaming(self.studies | other.studies, self.solvers | other.solvers)

    def placement_of(self, parent: Run) -> Placement | None:
        """Of the study whose run this is, if it is a study's."""
        return self.studies.get((parent.tags.get(Tag.STUDY, ""), parent.tags.get(Tag.STUDY_ID)))

    def applied(self, run: Run, parent: Run | None) -> Run:
        """A run of a study, of a trial or of a tuned solver, as the target is to have it."""
        if study := self.placement_of(run):
            name = study.name if run.name == run.tags[Tag.STUDY] else run.name
            return run._replace(name=name, tags=run.tags | {Tag.STUDY: study.name})
        is_trial = Tag.OWNER in run.tags and "trial" in run.params
        if is_trial and parent and (study := self.placement_of(parent)):
            number = study.numbers.get(int(run.params["trial"]), run.params["trial"])
            params = run.params | {"trial": str(number)}
            return run._replace(name=f"{study.name} trial {number}", params=params)
        if (old := tuned_in(run)) and (new := self.solvers.get(old, old)) != old:
            return _of_renamed_solver(run, old, new)
        return run


def _of_renamed_solver(run: Run, old: str, new: str) -> Run:
    """It becomes the run that a sweep of the renamed file would make, and so reuses."""
    # An earlier release's run has no such hash. It has other code too, and is never reused.
    solver_hash = run.tags.get(Tag.SOLVER, run.tags[Tag.JOB])
    job = tuned_job_key(run.tags[Tag.STATION], new, solver_hash, run.params)
    return run._replace(
        name=run.name.replace(f" {old} ", f" {new} ", 1),
        params=run.params | {"solver": new},
        tags=run.tags | {Tag.JOB: job, Tag.TUNED_IN: new},
    )
