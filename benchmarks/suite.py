"""Runs `+sweep=suite2`, and gives its table by family: python -m benchmarks.suite [STORE]

With a store, runs that it already has are reused, and every solver in it gets a column.
"""

import subprocess
import sys
from tempfile import TemporaryDirectory

import pandas as pd

from benchmarks.common import DUOPLAN, print_table
from duoplan.experiments.store.format import Location
from duoplan.experiments.store.loading import StoreReader
from duoplan.reports.analysis.comparison import Comparison


def by_station(store: str) -> pd.DataFrame:
    """Each variant's mean gap to the best plan known, and that plan's gap to the bound."""
    command = [DUOPLAN, "run", "-m", "+sweep=suite2", f"store={store}"]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
    data = StoreReader(Location.resolve(store)).report_data(["suite2"])
    runs = Comparison.of(data).filtered({}).runs
    print(f"{runs['makespan'].isna().sum()} of {len(runs)} runs found no plan.")
    proved = (runs["reference"] / runs["bound"] - 1).groupby(runs["station"]).min()
    return runs.pivot_table("gap", "station", "variant").assign(proved=proved)


def row(name: str, stations: pd.DataFrame) -> list[str]:
    gaps, proved = stations.drop(columns="proved"), stations["proved"]
    cells = (f"{gaps[variant].mean():.2%} ({gaps[variant].max():.2%})" for variant in gaps)
    return [name, str(len(stations)), *cells, f"{proved.median():.1%} ({proved.max():.1%})"]


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        table = by_station(sys.argv[1] if sys.argv[1:] else scratch)
    families = table.groupby(lambda name: name.removeprefix("suite2-test-").partition("-")[0])
    rows = [*(row(str(name), own) for name, own in families), row("all", table)]
    print_table(["family", "stations", *table.columns], rows)
