"""The fork server imports this, and so does once what each new worker would otherwise do."""

import pebble  # noqa: F401
from numba.core.registry import cpu_target
from numba.core.runtime.nrt import rtsys

import duoplan.experiments.config.sweeps
import duoplan.experiments.workers.inside  # noqa: F401
from duoplan.experiments.config.code_version import bound_version

# This is most of the time that the first kernel takes to load.
rtsys.initialize(cpu_target.target_context)  # type: ignore[no-untyped-call]
bound_version()  # It parses our sources, as each worker's check of the code would.
