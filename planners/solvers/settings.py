"""A released path of these classes, by which users' files name them as a `_target_`."""

from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.schedules import Geometric, Linear, LundyMees, Reheating, Schedule

__all__ = ["Geometric", "Linear", "LundyMees", "Mix", "Reheating", "Schedule"]
