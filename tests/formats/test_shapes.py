"""Random graphs in the shapes that tables have. TWOCLUB_SHAPES sets the rounds for each shape."""

import csv
import io
import json
import os
import random
import string
from itertools import combinations

import networkx as nx
import pytest

from tests.formats.examples import edges, read
from tests.sweeps import sweep
from twoclub.core.errors import InputError
from twoclub.formats.candidates import candidates

ROUNDS = int(os.environ.get("TWOCLUB_SHAPES", "40"))


def word(rng):
    return "".join(
        rng.choice("bdfgklmprsvz") + rng.choice("aeiou") for _ in range(rng.randint(2, 4))
    )


NAMES = (
    lambda rng, _: word(rng).title(),
    lambda rng, _: f"{word(rng).title()} {word(rng).title()}",
    lambda rng, _: "".join(rng.choices(string.ascii_uppercase, k=4)) + str(rng.randrange(20)),
    lambda rng, _: str(rng.randrange(100, 2000)),
    lambda _, at: str(at + 1),
)
EXTRAS = (
    lambda _, at: str(at + 1),
    lambda _, at: f"r{at}",
    lambda rng, at: str(31220 + 20 * at + rng.randrange(20)),
    lambda rng, _: f"20{rng.randrange(10, 24)}-0{rng.randrange(1, 10)}-{rng.randrange(10, 29)}",
    lambda rng, _: f"{rng.uniform(0.01, 1):.3f}",
    lambda rng, _: str(rng.randrange(1, 9)),
    lambda rng, _: rng.choice(["binds", "likes", "cites"]),
    lambda _, __: "curated",
)


def random_graph(rng):
    size = rng.choice([6, 9, 15, 40, 150])
    graph = nx.gnm_random_graph(size, rng.randint(size + 2, 2 * size), rng.randrange(10**9))
    graph.remove_nodes_from(list(nx.isolates(graph)))
    make, names = rng.choice(NAMES), {}
    while len(names) < len(graph):
        names[make(rng, len(names))] = None
    return nx.relabel_nodes(graph, dict(zip(graph, names, strict=True)))


def listed(graph, rng):
    pairs = [rng.sample(edge, 2) for edge in graph.edges]
    return sorted(pairs) if rng.random() < 0.3 else rng.sample(pairs, len(pairs))


def with_extras(header, rows, rng, shuffle=True):
    """More columns, and all of them in any order."""
    for make in rng.sample(EXTRAS, rng.randrange(4)):
        header = [*header, word(rng)]
        rows = [[*row, make(rng, at)] for at, row in enumerate(rows)]
    order = rng.sample(range(len(header)), len(header)) if shuffle else range(len(header))
    return [[row[at] for at in order] for row in [header, *rows]]


def pairs(graph, rng):
    rows = with_extras([word(rng), word(rng)], listed(graph, rng), rng)
    return rows[rng.random() < 0.3 :]


def missing_ends(graph, rng):
    mark, rows = rng.choice(["", "NA", "-", "null", "#N/A", "None"]), listed(graph, rng)
    for name in rng.sample(list(graph), 3):
        rows.insert(rng.randrange(len(rows)), rng.sample([name, mark], 2))
    return with_extras([word(rng), word(rng)], rows, rng)


def inside(graph, rng):
    return with_extras([word(rng)], [[f"{a} (pp) {b}"] for a, b in listed(graph, rng)], rng)


def survey(graph, rng):
    most, stem = max(degree for _, degree in graph.degree), word(rng)
    filler = [rng.choice(["", "NA"])] * most
    rows = [[name, *[*graph[name], *filler][:most]] for name in graph]
    header = [word(rng), *(f"{stem}{at + 1}" for at in range(most))]
    return with_extras(header, rows, rng, rng.random() < 0.3)


def list_in_cell(graph, rng):
    mark = rng.choice(["; ", ";", ", ", "|"])
    rows = [[name, mark.join(graph[name])] for name in graph]
    return with_extras([word(rng), word(rng)], rows, rng)


def adjacency(graph, rng):
    return [[name, *graph[name]] for name in rng.sample(list(graph), len(graph))]


def flags(graph, rng):
    yes, no = rng.choice([("1", "0"), ("yes", "no"), ("TRUE", "FALSE")])
    absent = rng.sample(sorted(nx.non_edges(graph)), 1)
    rows = [[*pair, yes] for pair in listed(graph, rng)] + [[*pair, no] for pair in absent]
    return [[word(rng) for _ in range(3)], *rng.sample(rows, len(rows))]


def matrix(graph, rng):
    side, top = (rng.sample(list(graph), len(graph)) for _ in range(2))
    grid = [[int(graph.has_edge(a, b)) for b in top] for a in side]
    if rng.random() < 0.4:
        grid = [[*row, sum(row)] for row in grid]
        grid, side, top = (
            [*grid, list(map(sum, zip(*grid, strict=True)))],
            [*side, "Sum"],
            [*top, "Sum"],
        )
    elif rng.random() < 0.4 and not side[0].isdigit():
        return [[*top, word(rng)], *([*row, a] for a, row in zip(side, grid, strict=True))]
    return [[word(rng), *top], *([a, *row] for a, row in zip(side, grid, strict=True))]


def groups_of(graph, rng):
    """Cliques that cover the graph, after adding some larger ones to it."""
    groups = [rng.sample(list(graph), rng.randint(3, 5)) for _ in range(len(graph) // 2)]
    groups += [list(pair) for pair in listed(graph, rng)] + [rng.sample(list(graph), 1)]
    graph.add_edges_from(pair for group in groups for pair in combinations(group, 2))
    return rng.sample(groups, len(groups))


def group_in_cell(graph, rng):
    mark, heading = rng.choice(["; ", ";", ", ", "|"]), rng.choice(["Authors", "cast", word(rng)])
    rows = [[f"{word(rng)} {word(rng)}", mark.join(each)] for each in groups_of(graph, rng)]
    return with_extras([word(rng), heading], rows, rng)


def group_in_columns(graph, rng):
    stem, rows = rng.choice(["author", "Member ", word(rng)]), groups_of(graph, rng)
    rows = [[f"{word(rng)} {word(rng)}", *[*each, *[""] * 5][:5]] for each in rows]
    return with_extras([word(rng), *(f"{stem}{at + 1}" for at in range(5))], rows, rng, False)


def bare_groups(graph, rng):
    """Bare numbers in rows of several lengths are refused, as a damaged METIS file."""
    nx.relabel_nodes(graph, {name: f"v{name}" for name in graph}, copy=False)
    return groups_of(graph, rng)


def link_table(graph, rng):
    """Two kinds of id that both count from 1. The graph becomes that of the table."""
    kinds = rng.choice([("author", "paper"), ("student", "course"), (word(rng), word(rng))])
    number = {name: at for at, name in enumerate(graph, 1)}
    rows = [[number[x], at] for at, each in enumerate(groups_of(graph, rng), 1) for x in each]
    graph.clear()
    graph.add_edges_from((f"{kinds[0]} {one}", f"{kinds[1]} {other}") for one, other in rows)
    return with_extras([f"{kind}_id" for kind in kinds], rows, rng)


def records(graph, rng):
    header, *rows = rng.choice([inside, list_in_cell, missing_ends])(graph, rng)
    return json.dumps([dict(zip(header, row, strict=True)) for row in rows])


def written(rows, rng):
    if isinstance(rows, str):
        return rows
    plain = len(rows[0]) > 1 and all(str(c) and " " not in str(c) for row in rows for c in row)
    stream = io.StringIO()
    csv.writer(stream, delimiter=rng.choice(",;\t" + " " * plain)).writerows(rows)
    return stream.getvalue()


@pytest.mark.parametrize(
    "shape",
    [
        pairs,
        missing_ends,
        inside,
        survey,
        list_in_cell,
        adjacency,
        flags,
        matrix,
        records,
        group_in_cell,
        group_in_columns,
        bare_groups,
        link_table,
    ],
    ids=lambda shape: shape.__name__,
)
def test_each_table_is_read_right_or_flagged(shape):
    right = 0
    seeds = sweep(range(ROUNDS))
    for seed in seeds:
        rng = random.Random(f"{shape.__name__} {seed}")
        graph = random_graph(rng)
        text = written(shape(graph, rng), rng)
        try:
            reading = read(text)
        except InputError:
            continue
        is_right = edges(reading.graph) == edges(graph) and set(reading.graph) == set(graph)
        assert is_right or reading.warnings, f"{seed}: {text[:300]}"
        if not is_right and shape in (bare_groups, link_table):  # these can only be asked about
            offered = (read(text, **vars(each.options)) for each in candidates(reading, None))
            is_right = any(edges(each.graph) == edges(graph) for each in offered)
        right += is_right
    assert right >= 0.8 * len(seeds)
