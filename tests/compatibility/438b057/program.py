"""Uses every function, argument and field that the release documents. Prints what it gets."""

import json
from pathlib import Path

import networkx as nx

import twoclub

graph = twoclub.read_graph(
    "graph.csv",
    format="csv",
    threshold=0.5,
    source="source",
    target=2,
    score="score",
    lower_is_closer=False,
    header=True,
    vertex_table="vertices.csv",
    encoding="utf-8",
)
print(sorted(graph.edges(data=True)), sorted(graph.nodes(data=True)))
print(twoclub.read_graph("graph.csv", keep_top=10).number_of_edges())
for problem, engines in {
    "2cvd": ("auto", "branch", "maxsat", "ilp", "heuristic"),
    "cvd": ("auto", "maxsat", "ilp", "heuristic"),
}.items():
    for engine in engines:
        found = twoclub.solve(
            graph, problem, engine=engine, weight="mass", permanent=["Ada"], time_limit=600, seed=1
        )
        print(found.problem, found.status, found.cost, found.lower_bound, found.weight)
        print(sorted(found.permanent), twoclub.verify(graph, found), found.seconds >= 0)
        print(len(found.deleted) + sum(map(len, found.clusters)))
for problem in "edge-deletion", "editing":
    edited = twoclub.solve(graph, problem=problem)
    print(edited.status, edited.cost, len(edited.inserted) + len(edited.removed))
print(twoclub.solve(twoclub.read_graph("project.twoclub")).cost)

# These weights leave one optimum, so its clusters can be printed.
pairs, heard = [(1, 2), (2, 3), (3, 4), (4, 5), (5, 6)], []
found = twoclub.solve(pairs, weight={1: 5, 2: 5, 3: 5, 5: 5, 6: 5}, progress=heard.append)
print(found.deleted, found.clusters, all(each.cost >= found.cost for each in heard))
print(sorted(found.labels().items()), None in found.labels(attach=True).values())
print(found.to_frame()[["cluster", "deleted"]].to_csv(lineterminator="\n"), list(found.to_frame()))
print(twoclub.solve(nx.to_numpy_array(graph, weight=None)).cost)
print(twoclub.solve(nx.to_scipy_sparse_array(graph, weight=None)).cost)
print(twoclub.solve(nx.to_pandas_edgelist(graph)).cost)
print(twoclub.solve(pairs, permanent=range(1, 7)).status)

picture = twoclub.draw(graph, twoclub.solve(graph))
for name, mark in ("f.svg", b"<svg"), ("f.pdf", b"%PDF"), ("f.png", b"PNG"), ("f.html", b"<script"):
    picture.save(name)
    print(name, mark in Path(name).read_bytes())

run = twoclub.trace(graph, weight="mass", permanent=["Ada"], rules=[1, 3, 4], max_steps=500)
print(run.truncated, run.solution.cost, json.dumps(run.to_dict()["nodes"], sort_keys=True))
for step in run.steps:
    print(step.kind, step.rule, step.vertices, step.budget, step.text)
guided = twoclub.trace(graph, guided=True)
print(guided.truncated, guided.solution.cost, guided.to_dict()["guided"])
try:
    twoclub.solve(graph, time_limit=-1)
except ValueError:
    print("refused")
