"""The fork server imports this, and so does once what each new worker would otherwise do."""

import gc
from importlib import import_module


def _preload() -> None:
    for module in ("pebble", "duoplan.experiments.config.sweeps", f"{__package__}.inside"):
        import_module(module)

    from numba.core.registry import cpu_target
    from numba.core.runtime.nrt import rtsys

    # This is most of the time that the first kernel takes to load.
    rtsys.initialize(cpu_target.target_context)


gc.disable()  # Imports leave little garbage, and looking for it would take a tenth of their time.
_preload()
gc.enable()
