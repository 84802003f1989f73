# What `duoplan tune solver=late-acceptance` tunes.
solver.memory: tag(log, range(2, 501))
