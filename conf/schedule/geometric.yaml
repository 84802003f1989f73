# The temperature falls by the same factor with every move.
_target_: duoplan.planners.search.schedules.Geometric
start: 0.65  # The first temperature.
end: 0.0075  # The temperature when the budget is spent.
unit: relative  # Multiples of the spread of the station's step times; or seconds.
