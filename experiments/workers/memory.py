"""How much memory a process holds, in MB of 2**20 bytes."""

import re
from contextlib import suppress
from pathlib import Path

import psutil

from duoplan.planners.programs.family import descendants

_MB = 2**20


def resident_mb(process: psutil.Process) -> float:
    with suppress(psutil.Error):
        return process.memory_info().rss / _MB
    return 0.0


def children_mb(process: psutil.Process) -> float:
    """Of all its descendants. Forked ones share pages, so each counts only its share of those."""
    total = 0
    for child in descendants(process):
        with suppress(psutil.Error):
            usage = child.memory_full_info()
            total += getattr(usage, "pss", usage.rss)
    return total / _MB


def reset_peak() -> None:
    """Linux keeps this process's peak, however brief, and lets it be reset."""
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")


def peak_mb() -> float:
    """Of this process, since `reset_peak`. Where the system does not tell, it is what it holds."""
    with suppress(OSError):
        if found := re.search(rb"VmHWM:\s*(\d+) kB", Path("/proc/self/status").read_bytes()):
            return int(found[1]) / 1024
    return resident_mb(psutil.Process())
