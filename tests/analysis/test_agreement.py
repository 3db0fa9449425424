import random

import igraph
import networkx as nx
import pytest

from twoclub.analysis.agreement import agreement, labels
from twoclub.analysis.clustering import Clustering


@pytest.mark.parametrize("seed", range(20))
def test_scores_agree_with_igraph(seed):
    rng = random.Random(seed)
    one, other = ([rng.randrange(groups) for _ in range(30)] for groups in (3, 1 + seed % 6))
    found = agreement(dict(enumerate(one)), dict(enumerate(other)))
    assert found.ari == pytest.approx(igraph.compare_communities(one, other, "adjusted_rand"))
    assert found.nmi == pytest.approx(igraph.compare_communities(one, other, "nmi"), abs=1e-9)


@pytest.mark.parametrize("groups", ["aaaa", "abcd", "aabb"])
def test_equal_groupings_agree_fully(groups):
    found = agreement(dict(enumerate(groups)), dict(enumerate(groups.upper())))
    assert (found.ari, found.nmi) == (1, 1)


def test_deleted_vertices_are_left_out_or_stand_alone():
    clustering = Clustering(nx.path_graph("abcde"), [{"a", "b"}, {"d", "e"}])
    truth = dict(zip("abcde", "xxxyy", strict=True))
    left_out, alone = (agreement(labels(clustering, each), truth) for each in (False, True))
    assert (left_out.compared, left_out.ari) == (4, 1)
    assert (alone.compared, alone.ari) == (5, pytest.approx(6 / 11))
    assert agreement({"a": 1}, truth) is None
