import networkx as nx

from twoclub.drawing import attributes
from twoclub.ui.shell.text import escape


def test_escaped_text_has_no_bare_markup_and_stays_on_one_line():
    assert escape("*a*\n[x](y) $1$") == r"\*a\* \[x\]\(y\) \$1\$"
    assert ":smile" not in escape(":smile:")


def test_few_values_get_a_colour_each():
    graph = nx.path_graph(50)
    nx.set_node_attributes(graph, {v: "ab"[v % 2] for v in range(49)}, "side")
    colours, legend = attributes.colouring(graph, "groups side")
    assert [legend[colours[v]] for v in range(3)] == ["a", "b", "a"]
    assert 49 not in colours
