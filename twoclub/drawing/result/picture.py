"""The scene of a result, or of a graph that has none yet."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from twoclub.core.counting import counted
from twoclub.core.look import Look
from twoclub.core.ties import Ties
from twoclub.core.workspace import Positions, Workspace
from twoclub.drawing import attributes, colours
from twoclub.drawing.result import key, naming
from twoclub.drawing.result.layout import MAIN_DELETED, Layout
from twoclub.drawing.result.lines import Lines, lines_of
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import Circle, Edge, Group, Overview, Role, Scene, Vertex

_FADING_FROM, _NEVER_FADED = 70, 25  # among so many deleted vertices, all but the first few fade
# In a graph without clusters:
_NAMED_FIRST, _AT_A_GLANCE, _MOST_EDGES = 8, 40, colours.CLUSTERS[1]


def of_result(
    view: View,
    where: Layout | Positions,
    look: Look,
    scene_id: str,
    ties: Ties | None = None,
    sparse: bool = False,
) -> Scene:
    """With the clusters apart, or on the graph's positions. ``ties`` mark what is not sure."""
    clustering, workspace = view.clustering, view.workspace
    roles, home = clustering.roles, clustering.home
    layout = where if isinstance(where, Layout) else _on_positions(view, where)
    joins = clustering.attached if look.attach else {}
    sizes = clustering.sizes
    shown_dots = {
        name: layout.dots[name]
        for name in clustering.graph
        if name in layout.dots
        if (at := joins.get(name, home.get(name))) is None or sizes[at] >= look.smallest
    }
    dots, sized = _sized(view, shown_dots, layout.room, look.size_by)
    groups = [
        Group(str(at), shown, view.colour(at), view.title(at, look), layout.rings.get(at))
        for at, cluster in enumerate(clustering.clusters[: clustering.real])
        if (shown := [name for name in cluster if name in dots])
    ]
    coloured = {each.colour: each.label or "" for each in groups if each.colour != colours.QUIET}
    given = view.given_names(look)
    titled = [each for each in groups if each.colour in coloured or int(each.name) in given]
    legend: Mapping[str, str] = key.clusters(clustering, coloured)
    if colouring := attributes.colouring(workspace.graph, look.colour_by):
        groups, legend = [replace(each, colour=colours.QUIET) for each in groups], colouring.legend
    inks = {int(each.name): each.colour for each in groups}
    rings = {at: ring for at, ring in layout.rings.items() if at in inks}
    lines = lines_of(clustering, dots, rings, inks.__getitem__, sparse)
    main = [name for name in clustering.prominent if name in dots]
    minor = set(main[_NEVER_FADED:] if len(main) >= _FADING_FROM else ())
    titles = {int(each.name): each.label for each in groups}
    doubts = key.doubts(clustering, ties if ties and look.mark_ties else Ties())

    def vertex(name: str) -> Vertex:
        at = joins.get(name, home.get(name, -1))
        colour = colouring.colours.get(name, colours.UNKNOWN) if colouring else inks.get(at)
        if roles[name] == "member":
            tooltip = f"In the cluster {titles[home[name]]}"
        elif name in joins:
            tooltip = f"Attached to {view.title(joins[name], look)}"
        elif roles[name] == "deleted":
            tooltip = f"Deleted; it touches {counted(len(clustering.joined_by(name)), 'cluster')}"
        else:
            tooltip = "Left alone"
        role: Role = "deleted" if roles[name] == "deleted" else _role(workspace, name)
        role = "alone" if role == "plain" and roles[name] == "alone" else role
        made = _vertex(
            workspace, view.texts, name, dots[name], role, colour, tooltip, name in minor
        )
        if name in doubts.reasons:
            return replace(made, hollow=True, tooltip=f"{tooltip}. {doubts.reasons[name]}")
        return made

    favoured = {next(iter(each.members)) for each in groups}.union(*(x.members for x in titled))
    labels, insisted = _labels(workspace, dots, look, main[:MAIN_DELETED], favoured)
    if not rings:  # a title then stands at the hub, in place of its name
        titled_hubs = {next(iter(each.members)) for each in titled}
        labels = labels[:insisted] + [x for x in labels[insisted:] if x not in titled_hubs]
    caption = key.caption(clustering, dots, lines, view.texts.prefix, sized, doubts.caption)
    titles_first = [each.name for each in titled]
    overview = Overview(lines.strands, lines.bundles, titles_first, labels, insisted, caption)
    legend = {**legend, **key.marks(clustering, lines, bool(joins)), **doubts.legend}
    legend |= _permanent(workspace, dots)
    vertices = list(map(vertex, dots))
    return Scene(scene_id, vertices, lines.edges, groups, legend=legend, overview=overview)


def of_graph(workspace: Workspace, positions: Positions) -> Scene:
    """The graph with its weights and permanent vertices. The best-connected are named first."""
    graph, texts = workspace.graph, naming.Texts(workspace.graph)
    room = _room(positions)
    most = max((degree for _, degree in graph.degree), default=0) or 1
    dots = {
        name: Circle(*positions[name], round(room * (0.4 + 0.5 * math.sqrt(degree / most)), 1))
        for name, degree in graph.degree
    }
    lines = Lines()
    edges = [Edge(one, other) for one, other in graph.edges]
    lines.add(edges, "edge", max(0.08, min(0.85, 9 / math.sqrt(len(edges) or 1))))
    first = sorted(graph, key=lambda name: -graph.degree[name])[:_NAMED_FIRST]
    # In a crowd their names may stand off, so they are marked, with any that have as many edges.
    fewest = graph.degree[first[-1]] if len(graph) > _AT_A_GLANCE else math.inf
    marked = {name for name, degree in graph.degree if degree >= fewest}
    marked = marked if len(marked) <= 2 * _NAMED_FIRST else set()
    vertices = [
        _vertex(
            workspace,
            texts,
            name,
            dot,
            _role(workspace, name),
            _MOST_EDGES if name in marked else None,
            _edges(graph.degree[name]),
        )
        for name, dot in dots.items()
    ]
    labels, insisted = _labels(workspace, dots, Look(), first, ())
    caption = f"Every name begins with “{texts.prefix}”." if texts.prefix else ""
    overview = Overview(lines.strands, [], [], labels, insisted, caption)
    legend = {_MOST_EDGES: f"{fewest:,} or more edges"} if marked else {}
    legend |= _permanent(workspace, dots)
    return Scene(workspace.lineage, vertices, lines.edges, legend=legend, overview=overview)


def of_cluster(view: View, whole: Scene, look: Look, at: int) -> Scene:
    """One cluster of a scene by itself, with all its edges."""
    assert whole.overview is not None
    (group,) = (each for each in whole.groups if each.name == str(at))
    members = set(group.members)
    vertices = [vertex for vertex in whole.vertices if vertex.name in members]
    dots = {each.name: Circle(*each.position, each.radius) for each in vertices}
    lines = lines_of(view.clustering, dots, {}, lambda _: group.colour)
    labels, insisted = _labels(view.workspace, dots, look, [next(iter(group.members))], ())
    size, prefix = len(view.clustering.clusters[at]), view.texts.prefix
    caption = f"One of {counted(view.clustering.real, 'cluster')}."
    caption += f" Not drawn: {counted(size - len(members), 'member')}." * (size > len(members))
    caption += f" Every name begins with “{prefix}”." * bool(prefix)
    used = {mark for each in vertices for mark in (each.role, each.colour, "hollow" * each.hollow)}
    legend = {mark: text for mark, text in (whole.legend or {}).items() if mark in used}
    if "hollow" in legend:
        legend["hollow"] = f"{sum(each.hollow for each in vertices):,} not in the core"
    if look.colour_by is None and group.colour in legend:
        legend[group.colour] = group.label or ""
    overview = Overview(lines.strands, [], [group.name], labels, insisted, caption)
    return Scene(whole.id, vertices, lines.edges, [group], legend=legend, overview=overview)


def _edges(count: int) -> str:
    return counted(count, "edge")


def _role(workspace: Workspace, name: str) -> Role:
    return "permanent" if name in workspace.permanent else "plain"


def _permanent(workspace: Workspace, drawn: Collection[str]) -> dict[str, str]:
    return {} if workspace.permanent.isdisjoint(drawn) else {"permanent": "permanent"}


def _vertex(
    workspace: Workspace,
    texts: naming.Texts,
    name: str,
    dot: Circle,
    role: Role,
    colour: str | None,
    tooltip: str,
    minor: bool = False,
) -> Vertex:
    weight = workspace.weights.get(name, 1)
    label = texts.short(name) + f" \N{MULTIPLICATION SIGN}{weight:,}" * (weight != 1)
    return Vertex(
        name,
        (dot.x, dot.y),
        role,
        colour,
        weight=weight,
        tooltip=tooltip,
        label=None if label == name else label,
        radius=dot.radius,
        minor=minor,
    )


def _labels(
    workspace: Workspace,
    drawn: Collection[str],
    look: Look,
    main: Sequence[str],
    favoured: Collection[str],
) -> tuple[list[str], int]:
    """Those to name, and how many of the first are named however far away there is room."""
    near = workspace.graph.adj
    degrees = {name: len(near[name]) for name in drawn if look.labels.get(name, True)}
    pinned = [name for name in look.labels if name in degrees]
    main = [name for name in main if name in degrees]
    return naming.by_importance(pinned, main, favoured, degrees), len({*pinned, *main})


def _sized(
    view: View, dots: Mapping[str, Circle], room: float, size_by: str | None
) -> tuple[Mapping[str, Circle], str | None]:
    if (found := attributes.sizing(view.workspace.graph, size_by)) is None:
        return dots, None
    (shares, meaning), small = found, view.clustering.hosts  # those have no room to grow
    sized = {
        name: dot._replace(radius=round(room * shares.get(name, attributes.SMALLEST), 2))
        for name, dot in dots.items()
        if name not in small
    }
    return {**dots, **sized}, meaning + ", except for those left alone" * bool(small)


def _room(positions: Positions) -> float:
    """A radius with which few vertices touch."""
    if len(positions) < 2:
        return 20.0
    points = np.array(list(positions.values()))
    nearest = KDTree(points).query(points, k=2)[0][:, 1]
    return float(np.clip(0.42 * np.quantile(nearest, 0.25), 2, 24))


def _on_positions(view: View, positions: Positions) -> Layout:
    roles, near = view.clustering.roles, view.clustering.graph.adj
    drawn = {name: positions[name] for name, role in roles.items() if role != "isolated"}
    room = _room(drawn)
    most = max((len(near[name]) for name in view.clustering.deleted), default=0) or 1

    def share(name: str) -> float:
        if roles[name] == "deleted":
            return 0.45 + 0.55 * math.sqrt(len(near[name]) / most)
        return 0.7 if roles[name] == "member" else 0.36

    dots = {name: Circle(*place, round(room * share(name), 1)) for name, place in drawn.items()}
    return Layout(dots, {}, room)
