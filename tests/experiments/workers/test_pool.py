"""Real worker processes, given calls that misbehave in every way."""

import math
import os
import random
import signal
import time
from contextlib import closing
from functools import partial
from pathlib import Path

import psutil
import pytest

from duoplan.experiments.config.options import Limit
from duoplan.experiments.workers import log, stragglers, worker
from duoplan.experiments.workers.pool import Pool
from duoplan.experiments.workers.threads import Clerk, in_background, together
from duoplan.experiments.workers.worker import StoppedError
from duoplan.planners import Budget, NotApplicableError, load_station
from duoplan.planners.search.stopwatch import Pause
from tests.helpers import is_gone, wait_for

PRELUDE = "import builtins, ctypes, logging, os, subprocess, sys, time\n"
STUCK_IN_C = "ctypes.PyDLL(None).sleep(100)"  # It holds the interpreter's lock.
HOLD = "b'x' * ({} << 20)".format


def code(text):
    return partial(exec, PRELUDE + text, {})


@pytest.fixture
def pool(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with closing(Pool(1)) as opened:
        yield opened


def pid(pool):
    return pool.call(os.getpid).value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ctypes.string_at(0)", "was killed by SIGSEGV (Segmentation fault)"),
        ("os.kill(os.getpid(), 9)", "was killed by SIGKILL (perhaps for want of memory)"),
        ("os.killpg(0, 15)", "was killed by SIGTERM (Terminated)"),
        ("os._exit(3)", "exited with status 3"),
        ("os._exit(0)", "exited with status 0"),
    ],
)
def test_a_death_is_named_keeps_its_log_and_costs_one_call(pool, text, cause):
    first = pid(pool)
    answer = pool.call(code(f"print('last words'); {text}"))
    assert (str(answer.error), answer.printed[:11]) == (f"its process {cause}", "last words\n")
    assert pid(pool) not in (first, None)


def test_a_worker_outlives_errors_of_any_kind(pool, caplog):
    first = pid(pool)
    odd = (
        "from duoplan.planners import NotApplicableError\n"
        "class Odd(NotApplicableError):\n    def __init__(self, a, b): self.args = ('not mine',)\n"
        "raise Odd(1, 2)"
    )
    error = pool.call(code(odd)).error
    assert (type(error), str(error)) == (NotApplicableError, "not mine")
    assert "ZeroDivisionError" in pool.call(code("1 / 0")).details
    assert "KeyboardInterrupt" in str(pool.call(code("raise KeyboardInterrupt")).error)
    assert "EOFError" in str(pool.call(input).error)
    answer = pool.call(
        code("os.fork() and os.wait(); logging.getLogger('duoplan.x').warning('mind')")
    )
    assert (answer.error, answer.printed, caplog.messages) == (None, "", ["mind"])
    assert pid(pool) == first


def test_one_that_is_killed_while_idle_fails_no_call(pool):
    os.kill(first := pid(pool), signal.SIGKILL)
    wait_for(lambda: not psutil.pid_exists(first))
    assert pid(pool) not in (first, None)


def test_nor_does_the_death_of_the_fork_server(pool):
    os.kill(psutil.Process(first := pid(pool)).ppid(), signal.SIGKILL)
    wait_for(lambda: not pool._idle[0].is_reusable)
    assert pid(pool) not in (first, None) and is_gone(first)


def test_no_child_outlives_its_call(pool):
    first = pid(pool)
    pool.call(
        code(
            "subprocess.run('true'); builtins.unreaped = subprocess.Popen('true'); time.sleep(0.5)"
        )
    )
    assert pid(pool) == first
    child = pool.call(code("print(subprocess.Popen(['sleep', '100']).pid)")).printed
    wait_for(lambda: is_gone(int(child)), seconds=20)


def test_the_shared_memory_of_a_calls_own_pool_is_freed(pool):
    text = "from joblib import *; Parallel(2)([delayed(abs)(1)] * 2); print(os.getpid())"
    ours = f"*loky-{int(pool.call(code(text)).printed)}-*"
    wait_for(lambda: not list(Path("/dev/shm").glob(ours)), seconds=20)


def test_a_worker_has_the_environment_that_its_pool_was_made_in(pool, monkeypatch):
    monkeypatch.setenv("FOR_A_MOMENT", "1")
    names = pool.call(code("print(*os.environ)")).printed.split()
    assert "PATH" in names and not {"FOR_A_MOMENT", "PYTHONSAFEPATH"} & {*names}


def test_a_limit_ends_a_call_with_all_its_children(pool):
    children = (
        "print(subprocess.Popen(['sleep', '100'], env={}, start_new_session=True).pid)\n"
        "os.system('env -i sleep 100 & echo $!; setsid sleep 100 & echo $!')\n"
    )
    answer = pool.call(code(children + STUCK_IN_C), Limit(seconds=1))
    assert str(answer.error) == "it was ended after limit.seconds=1"
    pids = answer.printed.split()
    assert len(pids) == 3
    wait_for(lambda: all(is_gone(int(own)) for own in pids), seconds=20)


def test_loading_counts_as_neither_time_nor_leak_unless_it_hangs(pool, monkeypatch):
    Path("heavy.py").write_text(f"import time\ntime.sleep(1.5)\nkept = {HOLD(150)}")
    first = pid(pool)
    answer = pool.call(code("sys.path.append('.'); import heavy"), Limit(seconds=1))
    assert (answer.error, pid(pool)) == (None, first)
    monkeypatch.setitem(worker._MOST_PAUSED_SECONDS, Pause.IMPORTING, 0.1)
    Path("stuck.py").write_text("import time\ntime.sleep(100)")
    stuck = code("import importlib; importlib.invalidate_caches(); import stuck")
    assert "limit.seconds" in str(pool.call(stuck, Limit(seconds=0.1)).error)


def test_memory_is_measured_call_by_call_and_with_children(pool):
    usual = pool.call(os.getpid).peak_memory_mb
    assert pool.call(code(HOLD(200))).peak_memory_mb == pytest.approx(usual + 200, abs=20)
    assert pool.call(os.getpid).peak_memory_mb == pytest.approx(usual, abs=20)
    limit = Limit(memory_mb=usual + 100, seconds=60)
    child = f"import time; kept = {HOLD(200)}; time.sleep(100)"
    for text in (HOLD(200), f"subprocess.run([sys.executable, '-c', {child!r}])"):
        assert "more than limit.memory_mb=" in str(pool.call(code(text), limit).error)


def test_a_leak_neither_grows_without_end_nor_fails_a_later_call(pool):
    usual = pool.call(os.getpid).peak_memory_mb
    leak = code(f"builtins.kept = [*getattr(builtins, 'kept', []), {HOLD(40)}]")
    assert max(pool.call(leak).peak_memory_mb for _ in range(8)) < usual + 140
    assert pool.call(os.getpid).peak_memory_mb > usual + 70  # Two leaks are still there.
    assert pool.call(code(HOLD(60)), Limit(memory_mb=usual + 100)).error is None


def test_closing_stops_a_call_that_hears_nothing(pool):
    first = pid(pool)
    answer = in_background(partial(pool.call, code(f"open('began', 'w'); {STUCK_IN_C}")))
    wait_for(Path("began").exists)
    pool.close()
    assert isinstance(answer.result(20).error, StoppedError) and is_gone(first)
    assert isinstance(pool.call(os.getpid).error, StoppedError)


def test_a_flood_keeps_its_start_and_its_end(pool):
    text = pool.call(code("print('first', 'x' * 3_000_000, 'last')")).printed
    assert text.startswith("first") and text.endswith("last\n")
    assert "[2,000,012 bytes are left out]" in text
    assert pool.call(code("ctypes.CDLL(None).puts(b'from C')")).printed == "from C\n"


@pytest.mark.parametrize("seed", range(20))
def test_a_log_is_the_same_however_often_it_is_trimmed(monkeypatch, seed):
    monkeypatch.setattr(log, "_KEPT_BYTES", 10)
    monkeypatch.setattr(log, "_MOST_BYTES_ON_DISK", 6)
    rng, whole = random.Random(seed), ""
    with closing(log.Log()) as kept, Path(kept.path).open("ab", 0) as file:
        for _ in range(rng.randint(0, 8)):
            whole += (text := "".join(rng.choices("abc", k=rng.randint(0, 14))))
            file.write(text.encode())
            kept.trim()
            assert Path(kept.path).stat().st_size <= 6
        gap = f"\n[{len(whole) - 20} bytes are left out]\n"
        assert kept.take() == (whole if len(whole) <= 20 else whole[:10] + gap + whole[-10:])


def test_the_default_limit():
    paper = load_station("paper")
    assert Limit().of_a_run(paper, Budget(seconds=0.05)).seconds == 21
    assert Limit().of_a_run(paper, Budget(moves=9, seconds=100)).seconds == 321
    assert Limit(memory_mb=9).of_a_run(paper, Budget(moves=9)) == Limit(memory_mb=9)
    assert Limit(seconds=math.inf).of_a_run(paper, Budget(seconds=1)).seconds == math.inf


def test_a_straggler_is_named_once_and_judged_by_its_own_job(caplog):
    watch = stragglers.Stragglers()
    watch.check("first", "slow", 59)
    watch.note("slow", 30)
    watch.note("quick", 0.1)
    for name, job, seconds in [("a", "quick", 9), ("b", "slow", 299), *[("c", "quick", 11)] * 2]:
        watch.check(name, job, seconds)
    stragglers.Stragglers().check("alone", "slow", 61)
    assert [text.partition("warning: ")[2].partition(". ")[0] for text in caplog.messages] == [
        "c is still running after 11 s, where others took 0.1 s",
        "alone is still running after 61 s",
    ]


def test_a_failed_chore_or_thread_stops_the_rest():
    done = []
    clerk = Clerk(partial(done.append, "stop"))
    for chore in (lambda: time.sleep(0.1) or done.append(1), lambda: 1 / 0, done.clear):
        clerk.do(chore)
    with pytest.raises(ZeroDivisionError):
        clerk.catch_up()
    with pytest.raises(ZeroDivisionError):
        together([partial(time.sleep, 0.3), lambda: 1 / 0], partial(done.append, "stop"))
    assert done == [1, "stop", "stop"]
