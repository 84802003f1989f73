# These matter only on stations that are too large to prove within the budget.
defaults:
  - tandem
