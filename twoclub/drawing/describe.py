"""A scene as plain data for the browser, with pyvis describing the network."""

from __future__ import annotations

from typing import Any

from twoclub.drawing.scene import Overview, Scene

_OPTIONS = """{
    "autoResize": false,
    "physics": {"enabled": false},
    "layout": {"improvedLayout": false},
    "interaction": {"selectConnectedEdges": false, "zoomSpeed": 0.7}
}"""


def describe(scene: Scene) -> dict[str, Any]:
    """Vertices are referred to by their place in the list, so any name is safe."""
    # pyvis loads IPython, which is too slow for a command that draws nothing.
    from pyvis.network import Network
    from pyvis.node import Node

    number = {vertex.name: at for at, vertex in enumerate(scene.vertices)}
    network = Network()
    network.set_options(_OPTIONS)
    for at, vertex in enumerate(scene.vertices):
        extras = {
            "badge": vertex.badge,
            "tooltip": vertex.tooltip,
            "highlighted": vertex.highlighted,
            "caption": vertex.label,
            "radius": vertex.radius,
            "minor": vertex.minor,
            "dimmed": vertex.dimmed,
            "hollow": vertex.hollow,
        }
        node = Node(
            at,
            "custom",
            at,
            color=vertex.colour,
            name=vertex.name,
            x=round(float(vertex.position[0]), 2),
            y=round(float(vertex.position[1]), 2),
            role=vertex.role,
            weight=vertex.weight,
            size=vertex.size,
            **{name: value for name, value in extras.items() if value not in (None, False)},
        )
        # Network.add_node would search the list of vertices for every new one.
        network.nodes.append(node.options)
    # A picture's edges outnumber all else, so they travel as bare numbers; scenes.js unpacks them.
    ends = [number[name] for edge in scene.edges for name in edge[:2]]
    return {
        "id": scene.id,
        "fixed": scene.fixed,
        "options": network.options,
        "vertices": network.nodes,
        "ends": ends,
        "roles": {str(at): edge.role for at, edge in enumerate(scene.edges) if edge.role},
        "groups": [
            {
                "name": group.name,
                "label": group.name if group.label is None else group.label,
                "color": group.colour,
                "members": [number[name] for name in group.members],
                "ring": group.ring,
                **{mark: True for mark in ("ghost", "dimmed") if getattr(group, mark)},
            }
            for group in scene.groups
        ],
        "paths": [
            {"vertices": [number[name] for name in path.vertices], "color": path.colour}
            for path in scene.paths
        ],
        "selection": sorted(number[name] for name in scene.selection if name in number),
        "overview": scene.overview and _overview(scene.overview, number),
        "legend": None if scene.legend is None else list(scene.legend.items()),
    }


def _overview(overview: Overview, number: dict[str, int]) -> dict[str, Any]:
    return {
        **vars(overview),
        "strands": [strand._asdict() for strand in overview.strands],
        "bundles": [bundle._asdict() for bundle in overview.bundles],
        "labels": [number[name] for name in overview.labels],
    }
