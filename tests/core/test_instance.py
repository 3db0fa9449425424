import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from tests import oracle
from twoclub.core import bitsets
from twoclub.core.errors import InputError
from twoclub.core.instance import Instance


def weighted(value):
    graph = nx.path_graph("ab")
    graph.nodes["a"]["w"] = value
    return graph


def test_directions_loops_and_repeats_are_ignored():
    graph = nx.MultiDiGraph([("a", "b"), ("a", "b"), ("c", "b"), ("c", "c")])
    assert Instance.from_graph(graph).neighbours == ((1,), (0, 2), (1,))


@pytest.mark.parametrize("value", [3, 3.0, np.int64(3)])
def test_whole_numbers_are_weights(value):
    assert Instance.from_graph(weighted(value), "w").weights == (3, 1)


@pytest.mark.parametrize("value", [0, -1, 1.5, "2", True, float("nan"), float("inf"), 10**400])
def test_other_weights_are_refused(value):
    with pytest.raises(InputError, match="Vertex 'a' has weight"):
        Instance.from_graph(weighted(value), "w")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"weight": "mass"}, "No vertex has the weight attribute 'mass'"),
        ({"permanent": ["z"]}, "'z' is not in the graph"),
        ({"permanent": "ab"}, "as a collection"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        Instance.from_graph(nx.path_graph("ab"), **arguments)


@given(oracle.instances())
def test_components_and_clubs_agree_with_networkx(instance):
    graph = nx.Graph(dict(enumerate(instance.neighbours)))
    graph.remove_nodes_from(instance.permanent)
    expected = sorted(sorted(part) for part in nx.connected_components(graph))
    masks = list(bitsets.components(instance.adjacency, bitsets.mask_of(graph)))
    assert instance.components(instance.permanent) == expected
    assert [list(bitsets.members(mask)) for mask in masks] == expected
    for part, mask in zip(expected, masks, strict=True):
        is_club = nx.diameter(graph.subgraph(part)) <= 2
        assert bitsets.is_two_club(instance.adjacency, mask) == is_club
