"""What can be said of an experiment's runs: their names, sums, tests and verdicts."""
