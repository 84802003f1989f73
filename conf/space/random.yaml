# Random search has only this to choose.
solver.workpieces: choice(optimal, searched)
