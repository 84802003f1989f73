# Geometric cooling, several times over.
_target_: duoplan.planners.search.schedules.Reheating
start: 0.65  # The first temperature.
end: 0.0075  # The temperature when the budget is spent.
unit: relative  # Multiples of the spread of the station's step times; or seconds.
reheats: 3  # Coolings after the first.
decay: 0.6  # Each cooling starts at this share of the last one's start.
