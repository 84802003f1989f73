from duoplan.planners import (
    load_station,
    solve,
)


def test_threads_share_the_moves_and_keep_the_best():
    station = load_station("cell-60")
    both = solve(station, "tandem", moves=40_000, threads=2)
    assert both.moves == sum(counts.tried for counts in both.move_counts.values()) == 40_000
    assert both.makespan <= solve(station, "tandem", moves=20_000).makespan
    assert both.plan == solve(station, "tandem", moves=40_000, threads=2).plan
