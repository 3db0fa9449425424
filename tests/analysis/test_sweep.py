import networkx as nx

from twoclub.analysis.sweep import Request, sweep, thresholds, usual_range
from twoclub.core.control import Control
from twoclub.formats import read_bytes

PAIRS = read_bytes(b"a b 9\nb c 8\nc d 7\nd a 6\nd e 1\ne f 0.5\n", "scores.txt").pairs


def test_both_problems_are_solved_at_each_threshold():
    points = sweep(PAIRS, Request(0.5, 8, 20, 60), Control())
    found = [
        (p.threshold, p.edges, p.solutions["2cvd"].cost, p.solutions["cvd"].cost) for p in points
    ]
    assert found == [(8, 1, 0, 0), (7, 2, 0, 1), (6, 3, 1, 1), (1, 4, 0, 2), (0.5, 5, 1, 2)]


def test_the_range_can_be_set_in_either_order_and_includes_its_ends():
    assert thresholds(PAIRS, Request(7.5, 2, steps=3)) == [7.5, 6, 2]
    assert thresholds(PAIRS, Request(20, 30)) == [30, 20]


def test_unfinished_solves_never_cost_more_for_clubs_than_for_cliques():
    graph = nx.gnm_random_graph(14, 30, seed=1)
    rows = "".join(f"{a} {b} {at + 1}.5\n" for at, (a, b) in enumerate(graph.edges))
    for point in sweep(read_bytes(rows.encode(), "s.txt").pairs, Request(0, 30, 30, 0), Control()):
        assert point.solutions["2cvd"].cost <= point.solutions["cvd"].cost


def test_stop_ends_the_sweep():
    assert sweep(PAIRS, Request(*usual_range(PAIRS)), Control(should_stop=lambda: True)) == []
