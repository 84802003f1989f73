"""A report's folder, in which only what a report wrote is ever replaced or removed."""

import hashlib
import json
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from duoplan.planners.errors import InputError
from duoplan.planners.stations.files import check_output, write_bytes, write_text

_MANIFEST = ".duoplan-report.json"
"""By file, the hashes of what reports wrote there."""
# The files of every report, and how each begins.
_BEGINNINGS = {
    "index.html": rb"<!doctype html>.{0,300}<title>duoplan: ",
    "summary.csv": rb"station,solver,variant,runs,mean,mean_low,",
    "summary.md": rb"\| station \| variant \| runs \| mean \(s\) \|",
    "summary.tex": rb"\\begin\{tabular\}\{llr+\}\s+station & variant & runs & mean \(s\) &",
    "runs.csv": rb"run_id,station,solver,seed,makespan,",
}
_FIGURE = re.compile(
    r"figures/(makespan-)?(scaling|time-to-target(-\d)?|critical-difference|effect-[^/]+|study-\d+-[^/]+"
    r"|(distribution|convergence|one-run|cell|steps)-\d+-[^/]*)\.(png|pdf)"
)


class ReportFolder:
    def __init__(self, path: Path) -> None:
        """It is checked at once, before any figure is drawn."""
        self.path = path
        self._written = self._read_manifest()
        for name in (*_BEGINNINGS, "figures/scaling.png"):
            check_output(path / name)
        self._refuse_others(_BEGINNINGS)

    def replace(self, files: dict[str, bytes]) -> None:
        """Write these files, and remove those of earlier reports that are not among them."""
        self._refuse_others(files)
        new = {name: [_hash(content)] for name, content in files.items()}
        # Until the end both the old and the new are ours, so that a killed report blocks nothing.
        both = {
            name: self._written.get(name, []) + new.get(name, []) for name in self._written | new
        }
        write_text(self.path / _MANIFEST, json.dumps(both))
        for name, content in files.items():
            write_bytes(self.path / name, content, durable=False)
        for name in self._written.keys() - files.keys():
            if self._is_ours(name):
                with suppress(OSError):
                    (self.path / name).unlink()
        write_text(self.path / _MANIFEST, json.dumps(new, indent=1))

    def _refuse_others(self, names: Iterable[str]) -> None:
        if taken := [n for n in names if (self.path / n).exists() and not self._is_ours(n)]:
            raise InputError(
                f"{self.path}: in the way, and not as a report wrote it: {', '.join(taken)}. "
                "Move that aside, or choose another --out"
            )

    def _is_ours(self, name: str) -> bool:
        try:
            content = (self.path / name).read_bytes()
        except OSError:
            return False
        return not content or _hash(content) in self._written.get(name, [])

    def _read_manifest(self) -> dict[str, list[str]]:
        with suppress(OSError, ValueError, AttributeError, TypeError):
            listed = json.loads((self.path / _MANIFEST).read_bytes())
            inside = (name for name in listed if re.fullmatch(r"(figures/)?[^/\\]+", name))
            return {name: list(listed.get(name)) for name in inside}
        return self._recognised()

    def _recognised(self) -> dict[str, list[str]]:
        """With no manifest, as the first release left a folder, files are told by their looks."""
        found = {}
        for path in [*(self.path / name for name in _BEGINNINGS), *self.path.glob("figures/*")]:
            name = path.relative_to(self.path).as_posix()
            with suppress(OSError):
                if name in _BEGINNINGS:
                    ours = bool(re.match(_BEGINNINGS[name], path.read_bytes(), re.DOTALL))
                else:
                    beside_ours = "summary.csv" in found and _FIGURE.fullmatch(name)
                    ours = bool(beside_ours) and b"Matplotlib" in path.read_bytes()
                if ours:
                    found[name] = [_hash(path.read_bytes())]
        return found


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
