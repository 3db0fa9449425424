"""The course's figures, from their descriptions in course.toml."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from twoclub.analysis.clustering import Clustering
from twoclub.core.workspace import Workspace
from twoclub.drawing import layout, rule_pictures
from twoclub.drawing.describe import describe
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import Edge, Path, Role, Scene, bare, cluster_colour
from twoclub.teaching import course, examples, rulebook


def figure(spec: Mapping[str, Any]) -> dict[str, Any]:
    """A scene with its caption.

    The graph is a ``sample``, some ``edges`` or a ``miss``. ``deleted``, ``permanent`` and ``ring``
    list vertices; ``paths``, ``pairs`` and ``inserted`` join them by dashes. ``solved`` is a
    diameter, for which an optimal solution is drawn.
    """
    workspace = course.workspace_of(spec)
    caption, colours = spec["caption"], {}
    if "solved" in spec:
        solution = course.optimum(workspace, spec["solved"])
        caption = caption.format(cost=solution.cost)
        spec = {**spec, "deleted": " ".join(map(str, solution.deleted))}
        view = View(workspace, Clustering(workspace.graph, solution.clusters), solution.problem)
        real = enumerate(view.clustering.clusters[: view.clustering.real])
        colours = {name: view.colour(at) for at, cluster in real for name in cluster}
    pairs = [pair.split("-") for pair in spec.get("pairs", ())]
    colours |= {name: cluster_colour(at) for at, pair in enumerate(pairs) for name in pair}
    drawn = scene(workspace, spec)
    vertices = [replace(vertex, colour=colours.get(vertex.name)) for vertex in drawn.vertices]
    return {"caption": caption, "scene": describe(replace(drawn, vertices=vertices))}


def scene(workspace: Workspace, marks: Mapping[str, Any]) -> Scene:
    """The graph with some of the marks that ``figure`` lists."""
    roles: dict[str, Role] = dict.fromkeys(workspace.permanent, "permanent")
    roles |= dict.fromkeys(marks.get("permanent", "").split(), "permanent")
    roles |= dict.fromkeys(marks.get("deleted", "").split(), "deleted")
    plain = bare(workspace, layout.positions(workspace.graph, workspace.positions))
    ringed = marks.get("ring", "").split()
    vertices = [
        replace(each, role=roles.get(each.name, "plain"), highlighted=each.name in ringed)
        for each in plain.vertices
    ]
    inserted = (pair.split("-") for pair in marks.get("inserted", "").split())
    edges = [*plain.edges, *(Edge(one, other, "inserted") for one, other in inserted)]
    listed = marks.get("paths", ())
    paths = [
        Path(path.split("-"), cluster_colour(at) if len(listed) > 1 else None)
        for at, path in enumerate(listed)
    ]
    legend: dict[str, str] = {role: role for role in sorted(set(roles.values()))}
    return Scene("figure", vertices, edges, paths=paths, legend=legend)


def example(topic: str) -> list[dict[str, Any]]:
    """A rule before and after it fires, or the evidence of a bound."""
    setup = rulebook.example(topic)
    event = examples.demonstrate(topic, setup).event
    before = _captioned("Before", setup.budget, rule_pictures.before(topic, setup.graph, event))
    if event.state is event.before:
        return [{**before, "caption": f"{event.bound.value} paths, but a budget of {setup.budget}"}]
    left = None if setup.budget is None else int(event.state.budget)
    return [before, _captioned("After", left, rule_pictures.after(topic, setup.graph, event))]


def near_miss(topic: str) -> list[dict[str, Any]]:
    """The example's evidence, on the position in which it is not enough."""
    setup = rulebook.near_miss(topic)[0]
    event = examples.demonstrate(topic, rulebook.example(topic)).event
    drawn = rule_pictures.picture(topic, setup.graph, setup.state(), event.witness)
    return [_captioned("A near miss", setup.budget, drawn)]


def _captioned(title: str, budget: int | None, drawn: Scene) -> dict[str, Any]:
    caption = title if budget is None else f"{title}, with budget {budget}"
    return {"caption": caption, "scene": describe(drawn)}
