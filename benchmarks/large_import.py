"""How long the largest board takes to import: python -m benchmarks.large_import"""

import random
import tempfile
from pathlib import Path

from benchmarks.common import DUOPLAN, print_table, wall_seconds


def seconds_for(parts: int) -> float:
    rng = random.Random(0)
    rows = (
        f"R{n + 1},{int(rng.paretovariate(0.7)) % 120 + 1}k,R_0402,"
        f"{rng.uniform(0, 150):.3f},{rng.uniform(0, 120):.3f},0,top\n"
        for n in range(parts)
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "b.csv").write_text("Ref,Val,Package,PosX,PosY,Rot,Side\n" + "".join(rows))
        return wall_seconds(DUOPLAN, "import-board", "b.csv", "--out", "b.yaml", cwd=folder)


if __name__ == "__main__":
    seconds_for(10)  # Compiling is not timed.
    print_table(("parts", "time"), ((n, f"{seconds_for(n):.0f} s") for n in (200, 3000, 20_000)))
