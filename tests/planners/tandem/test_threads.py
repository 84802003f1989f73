from duoplan.planners import load_station, solve


def test_threads_share_the_moves_and_their_plans_and_still_repeat():
    station = load_station("cell-60")
    found = solve(station, "tandem", moves=60_000, threads=3)
    assert found.moves == sum(counts.tried for counts in found.move_counts.values()) == 60_000
    assert found.plan == solve(station, "tandem", moves=60_000, threads=3).plan
    alone = solve(station, "tandem", moves=20_000)
    assert found.makespan < 1.002 * alone.makespan and found.plan != alone.plan
