"""A report's folder, which may be too old to have a list of what was written to it."""

import re
from contextlib import suppress
from pathlib import Path

from duoplan.planners.files import check_output
from duoplan.reports.formats.folder import ManagedFolder, Written, digest

# The files of every report, and how each begins.
_BEGINNINGS = {
    "index.html": rb"<!doctype html>.{0,300}<title>duoplan: ",
    "summary.csv": rb"station,solver,variant,runs,mean,mean_low,",
    "summary.md": rb"\| station \| variant \| runs \| mean \(s\) \|",
    "summary.tex": rb"\\begin\{tabular\}\{llr+\}\s+station & variant & runs & mean \(s\) &",
    "table.tex": rb"\\begingroup\\footnotesize\\setlength\{\\tabcolsep\}\{3pt\}",
    "runs.csv": rb"run_id,station,solver,seed,makespan,",
}
_FIGURE = re.compile(
    r"figures/(makespan-)?(scaling|time-to-target(-\d)?|critical-difference|effect-[^/]+|study-\d+-[^/]+"
    r"|(distribution|convergence|one-run|cell|steps)-\d+-[^/]*)\.(png|pdf)"
)


class ReportFolder(ManagedFolder):
    def __init__(self, path: Path) -> None:
        """It is checked at once, before any figure is drawn."""
        for name in (*_BEGINNINGS, "figures/scaling.png"):
            check_output(path / name)
        super().__init__(path, ".duoplan-report.json", writer="a report")
        self.refuse_others(_BEGINNINGS)

    def recognised(self) -> Written:
        """Files are told by their looks."""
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
                    found[name] = [digest(path.read_bytes())]
        return found
