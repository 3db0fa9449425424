"""Which rules apply to a replayed state, by brute force from their statements."""

import math
from itertools import combinations, permutations, product

import networkx as nx

from tests.teaching.test_trace import induced, is_club, replay


def restricted_p4s(graph):
    """In both directions."""
    steps = dict(nx.all_pairs_shortest_path_length(graph))
    ends = [(s, v) for s, v in permutations(graph, 2) if steps[s].get(v) == 3]
    return [path for s, v in ends for path in nx.all_shortest_paths(graph, s, v)]


def robustness(graph, state, a, b):
    """None if no induced P4 joins the two."""
    of_a, of_b = set(graph.neighbors(a)), set(graph.neighbors(b))
    middles = product(of_a - of_b, of_b - of_a)
    if b in of_a or not any(graph.has_edge(*middle) for middle in middles):
        return None
    return sum(map(state.price, of_a & of_b))


def overloaded(graph, state, budget):
    """Rule 2: those whose own restricted P4s cost more than the budget to break elsewhere."""
    paths = restricted_p4s(graph)
    for s in graph if budget is not None else ():
        rests = [set(path[1:]) for path in paths if path[0] == s]
        free = set().union(*rests) - state.permanent
        cuts = (cut for size in range(budget + 1) for cut in combinations(free, size))
        affordable = (cut for cut in cuts if sum(map(state.price, cut)) <= budget)
        if not any(all(rest.intersection(cut) for rest in rests) for cut in affordable):
            yield s


def exchanges(graph, state, budget):
    """Rules 5 to 7, each as often as it applies."""
    for centre in set(graph) - state.permanent:
        around = induced(graph, nx.node_connected_component(graph, centre) - {centre})
        pieces = list(nx.connected_components(around))
        if len(pieces) < 2 and is_club(graph, [centre, *around]):
            continue  # a finished 2-club that hangs on nothing is left to Rule 1
        clubs = [piece for piece in pieces if is_club(graph, piece)]
        inside, depth = set().union(*clubs), nx.shortest_path_length(graph, centre)
        dear = {vertex for vertex in inside if state.price(vertex) >= state.weights[centre]}
        values = {pair: robustness(graph, state, *pair) for pair in combinations(graph[centre], 2)}
        values = {pair: value for pair, value in values.items() if value is not None}
        if any(club <= state.permanent and len(club) > max(map(depth.get, club)) for club in clubs):
            yield 5
        if len(pieces) > 1 and not values and any(c <= dear and c - state.permanent for c in clubs):
            yield 6
        outside = [value for pair, value in values.items() if inside.isdisjoint(pair)]
        robust = all(v == math.inf or (budget is not None and v > budget) for v in outside)
        if inside - state.permanent and inside <= dear and robust:
            yield 7


def answers(whole, state, twins, budget):
    graph = state.graph if state.active is None else induced(state.graph, state.active)
    forced = {2: set(overloaded(graph, state, budget)), 4: set()}
    for path in restricted_p4s(graph):
        if len(free := set(path) - state.permanent) <= 1:
            forced[4] |= free or {path[0]}
    rules = {*exchanges(graph, state, budget), *(rule for rule in forced if forced[rule])}
    if any(is_club(graph, part) for part in nx.connected_components(graph)):
        rules.add(1)
    if any(set(graph[a]) - {b} == set(graph[b]) - {a} for a, b in combinations(graph, 2)):
        rules.add(3)
    for gone in state.deleted:
        kept = set(whole[gone]) - state.deleted
        stands_for = (nx.node_connected_component(twins, v) for v in set(graph) - state.permanent)
        if kept and any(kept <= group for group in stands_for):
            rules.add(8)
    return sorted(rules), sorted((forced[2] | forced[4]) - state.permanent)


def answers_by_definition(data):
    """By reduction step of a trace with all rules on: the rules that apply, and who is forced."""
    whole = nx.empty_graph(len(data["graph"]["vertices"]))
    merges, found = {-1: []}, {}
    whole.add_edges_from(data["graph"]["edges"])
    for at, (step, before, _) in enumerate(replay(data)):
        base = step.get("base", at - 1)
        merges[at] = merges[base] + step.get("change", {}).get("merged", [])
        if step["kind"] == "reduce":
            twins = nx.empty_graph(whole)
            twins.add_edges_from(merges[base])
            found[at] = answers(whole, before, twins, data["steps"][base]["budget"])
    return found
