"""`duoplan compile`: compile every kernel now, so that no later command pauses for it."""

import logging
import multiprocessing
import signal
import time
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed

from duoplan.experiments.commands.arguments import command_parser
from duoplan.experiments.commands.stages import stages
from duoplan.experiments.processes import supervised
from duoplan.planners.errors import DuoplanError


def main(argv: list[str]) -> int:
    command_parser("compile").parse_args(argv)

    from joblib import cpu_count  # Unlike Python's, it knows a container's share of the cores.

    from duoplan.planners.compiling import TASKS
    from duoplan.planners.kernels.compiler.cache import cache_folder

    if not (folder := cache_folder()):
        raise DuoplanError(
            "no folder can keep compiled code; set NUMBA_CACHE_DIR to a writable one"
        )
    started, workers = time.monotonic(), min(cpu_count(), len(TASKS))
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _settle_in)
    # On Ctrl-C, `supervised` ends the workers before the pool would wait for them.
    with pool, supervised(), stages() as on_stage:
        futures = {pool.submit(task): name for name, task in TASKS.items()}
        on_stage(f"compiling in {workers} process{'es' * (workers > 1)}")
        try:
            for done, future in enumerate(as_completed(futures), start=1):
                future.result()
                on_stage(f"{done} of {len(TASKS)} done: {futures[future]}")
        except BrokenExecutor:
            raise DuoplanError(
                "a compiling process died, perhaps for want of memory. What is compiled is kept, "
                "so the same command goes on from there"
            ) from None
    print(f"All kernels are compiled, after {time.monotonic() - started:.0f} s, in {folder}")
    return 0


def _settle_in() -> None:
    """A worker leaves Ctrl-C to the command, and need not say that it is compiling."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.getLogger("duoplan.compiling").disabled = True
