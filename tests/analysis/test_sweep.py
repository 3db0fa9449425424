from twoclub.analysis.sweep import sweep
from twoclub.core.control import Control
from twoclub.formats import read_bytes

PAIRS = read_bytes(b"a b 9\nb c 8\nc d 7\nd a 6\nd e 1\ne f 0.5\n", "scores.txt").pairs


def test_both_problems_are_solved_at_each_threshold():
    points = sweep(PAIRS, 20, 60, Control())
    found = [
        (p.threshold, p.edges, p.solutions["2cvd"].cost, p.solutions["cvd"].cost) for p in points
    ]
    assert found == [(8, 1, 0, 0), (7, 2, 0, 1), (6, 3, 1, 1), (1, 4, 0, 2), (0.5, 5, 1, 2)]


def test_stop_ends_the_sweep():
    assert sweep(PAIRS, 5, 60, Control(should_stop=lambda: True)) == []
