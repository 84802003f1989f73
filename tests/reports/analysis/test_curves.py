import math

import numpy as np
import pandas as pd

from duoplan.reports.analysis.curves import best_so_far, expected_running_time


def test_a_run_that_stopped_keeps_its_last_value():
    trace = np.array([[0, 0, 9, 9], [10, 1, 5, 5]], float)
    assert list(best_so_far(trace, np.array([9, 10, 1000]))) == [9, 5, 5]


def test_expected_running_time_counts_the_misses():
    times = pd.DataFrame({"reached": [1, 2, math.inf], "search_seconds": [5, 5, 5]})
    assert expected_running_time(times) == 4
