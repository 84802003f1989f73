"""Where the first release kept these. Users' files name them by this path, as a `_target_`."""

from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.schedules import Geometric, Linear, LundyMees, Reheating, Schedule

__all__ = ["Geometric", "Linear", "LundyMees", "Mix", "Reheating", "Schedule"]
