"""What tests in several folders share."""

import json
import os
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from textwrap import dedent

import psutil

from duoplan.experiments.workers.threads import in_background
from duoplan.planners.errors import InputError
from duoplan.planners.stations.generate import generate_station
from duoplan.planners.stations.station_file import parse_station

ROOT = Path(__file__).parent.parent
DUOPLAN = str(Path(sys.executable).with_name("duoplan"))
BEST = json.loads((ROOT / "conf" / "best.json").read_text())
IMPATIENT = os.environ | {"DUOPLAN_OUTAGE_SECONDS": "2"}


def run_duoplan(*arguments, cwd=None, **options):
    """Run the installed command as a user would."""
    options.setdefault("timeout", 900)
    command = [DUOPLAN, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, **options)


def edited(station, **conveyor):
    data = station.model_dump()
    data["conveyor"] |= conveyor
    return parse_station(data)


def without_parks(station, *names):
    arms = station.arms.model_dump()
    return station.model_copy(update={"arms": arms | {n: arms[n] | {"park": None} for n in names}})


def varied_station(seed, parts=None):
    """A generated station with the odd cases: idling, barred arms, waits, short or fast belts."""
    rng = random.Random(seed)
    parts = parts or rng.randint(1, 7)
    data = generate_station(
        parts=parts,
        seed=seed,
        shared=rng.choice([0, 0.3, 0.3, 0.5, 0.8]),
        sync=rng.choice(["step", "place"]),
    ).model_dump()
    belt = data["conveyor"]
    belt["speed"] *= rng.choice([0, 0.5, 1, 1, 2])
    if rng.random() < 0.2:
        rng.choice(data["feeders"])["arms"] = None
    for feeder in data["feeders"]:
        if feeder["arms"] is None:
            feeder["arms"] = ["A" if feeder["at"][0] < 0 else "B"]
    shape = rng.random()
    if shape < 0.1:
        belt["clearance"] = 2.0  # The arms never work together.
    elif shape < 0.3 and belt["speed"]:
        belt.update(workpieces=4, first=(-0.62, 0.37))  # B must wait for the last workpiece.
    elif shape < 0.45:
        belt.update(workpieces=4, pitch=0.24)
    try:
        return parse_station(data)
    except InputError:
        belt["speed"] /= 4
        return parse_station(data)


def succeed(*arguments, cwd):
    done = run_duoplan(*arguments, cwd=cwd)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@contextmanager
def started(*arguments, cwd, env=None):
    """The command in a process group of its own, as a shell starts it."""
    process = subprocess.Popen(
        [DUOPLAN, *arguments],
        cwd=cwd,
        env=env,
        text=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: [
            signal.signal(s, signal.SIG_DFL) for s in (signal.SIGINT, signal.SIGHUP)
        ],
    )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.communicate()


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)


def next_line(stream):
    """It fails rather than wait for ever."""
    return in_background(stream.readline).result(200)


def query(database, sql):
    """Rows straight from SQLite; none while the database is still being made."""
    try:
        with closing(sqlite3.connect(f"file:{database}?mode=ro", uri=True, timeout=30)) as opened:
            return opened.execute(sql).fetchall()
    except sqlite3.OperationalError:
        return []


def statuses(folder):
    return Counter(
        status for (status,) in query(folder / "results/mlflow.db", "SELECT status FROM runs")
    )


def write_files(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(dedent(text), encoding="utf-8")


def restore(fixture, folder):
    """A copy of a folder in tests/data, with its SQL dumps as databases."""
    shutil.copytree(ROOT / "tests/data" / fixture, folder, dirs_exist_ok=True)
    for dump in list(folder.rglob("*.sql")):
        execute(dump.with_suffix(".db"), dump.read_text())
        dump.unlink()
    return folder


def contents(folder):
    """Everything in a folder, to show that nothing changed or that no file holds a secret."""
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def execute(database, sql):
    with closing(sqlite3.connect(database)) as opened:
        opened.executescript(sql)
