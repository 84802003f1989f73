"""A solver that fails, exits or hangs on seed 1, for as long as a file of that name is there."""

import ctypes
import sys
import time
from pathlib import Path

from duoplan.planners import Search, solve


class Faulty:
    def __init__(self, size=0):
        self.size = size

    def search(self, station, *, seed, budget):
        if seed == 1 and Path("fail").exists():
            raise RuntimeError("told to fail")
        if seed == 1 and Path("exit").exists():
            sys.exit()
        if seed == 1 and Path("deaf").exists():
            Path("hanging").touch()
            while True:
                ctypes.PyDLL(None).system(b"trap '' INT TERM; sleep 500")
        while seed == 1 and Path("hang").exists():
            Path("hanging").touch()
            time.sleep(0.05)
        with Path("solved").open("a") as log:
            log.write(str(seed))
        return Search(solve(station, seed=seed, moves=100).plan, moves=100)
