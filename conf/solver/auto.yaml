# exact where a proof fits the budget, and otherwise tandem, whose settings it takes.
# Its default budget is 10 s.
defaults:
  - tandem
  - _self_

_target_: duoplan.planners.solvers.auto.Auto
