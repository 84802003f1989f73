# Nothing, so that only the ranges that you give are tuned.
