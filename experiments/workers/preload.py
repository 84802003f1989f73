"""The fork server imports this, and so does once what each new worker would otherwise do."""

import pebble  # noqa: F401
from numba.core.registry import cpu_target

import duoplan.experiments.config.sweeps
import duoplan.experiments.workers.inside  # noqa: F401
from duoplan.experiments.config.code_version import bound_version

cpu_target.target_context.refresh()  # Most of the time that the first kernel takes to load.
bound_version()  # It parses our sources, as each worker's check of the code would.
