"""Which scored pairs become edges."""

import math
from itertools import combinations

import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.examples import SIMILARITIES, edges, read, spelled
from twoclub.formats.selection import Selection


def test_all_pairs_keeps_those_above_zero_and_a_list_keeps_all():
    assert spelled(read(SIMILARITIES).graph) == "1-2 1-3 2-3 3-4"
    partial = read(SIMILARITIES.replace("2 4 0\n", ""))
    assert spelled(partial.graph) == "1-2 1-3 1-4 2-3 3-4"
    assert "also 1 with a negative score" in partial.notes[-1]


def test_a_threshold_keeps_isolated_vertices_and_the_top_share_drops_them():
    reading = read(SIMILARITIES)
    assert spelled(reading.reselect(Selection(3)).graph) == "1-2 3 4"
    assert spelled(reading.reselect(Selection(keep_top=34)).graph) == "1-2 1-3"
    assert reading.graph.number_of_edges() == 4


def test_the_share_is_exact_and_ties_go_in_file_order():
    pairs = [(str(one), str(other)) for one, other in combinations(range(124, 99, -1), 2)]
    graph = read("".join(f"{one} {other} 1\n" for one, other in pairs), keep_top=57).graph
    assert edges(graph) == edges(nx.Graph(pairs[:171]))


def test_scores_are_not_vertex_weights():
    graph = read("source,target,weight\na,b,5\nb,c,7\n").graph
    assert not any(data for _, data in graph.nodes(data=True))
    assert graph.edges["b", "c"] is graph.edges["c", "b"]


def test_numbers_as_spreadsheets_spell_them():
    def scores(*cells):
        text = "".join(f"v{at};hub;{cell}\n" for at, cell in enumerate(cells))
        return [score for _, _, score in read(text).graph.edges(data="weight")]

    assert scores("1,5", "\u22122", "1,2E-3", "50%", "NA") == [1.5, -2, 0.0012, 0.5, None]
    assert scores("1,234", "2.5") == [1234, 2.5]
    assert scores("1.234", "2,5", "1 000,5") == [1234, 2.5, 1000.5]


@settings(max_examples=60)
@given(
    st.lists(st.tuples(*[st.sampled_from("abcde")] * 2, st.integers(-2, 3)), min_size=1),
    st.integers(1, 100),
)
def test_selection_agrees_with_the_definition(rows, percent):
    best = {}
    for one, other, score in rows:
        if one != other:
            pair = tuple(sorted((one, other)))
            best[pair] = max(score, best.get(pair, score))
    possible = math.comb(len({name for row in rows for name in row[:2]}), 2)
    reading = read("from,to,score\n" + "".join("{},{},{}\n".format(*row) for row in rows))
    listed = {pair for pair in best if best[pair] or not any(row[2] for row in rows)}
    assert edges(reading.graph) == {p for p in listed if best[p] > 0 or len(best) < possible}
    top = reading.reselect(Selection(keep_top=percent)).graph
    assert edges(top) == set(
        sorted(best, key=lambda pair: -best[pair])[: possible * percent // 100]
    )
    assert reading.pairs.counts(Selection(keep_top=percent)) == (len(top), top.number_of_edges())
