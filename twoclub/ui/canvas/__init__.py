"""Private: the one graph picture that every page draws with.

A page builds a ``Scene`` and calls ``draw``. Importing this package does not load Streamlit.
"""

from twoclub.ui.canvas.component import draw
from twoclub.ui.canvas.scene import (
    MAX_EDGES,
    MAX_VERTICES,
    PALETTE,
    Edge,
    EdgeRole,
    Event,
    Group,
    Path,
    Role,
    Scene,
    Vertex,
    cluster_colour,
    drawable,
)

__all__ = [
    "MAX_EDGES",
    "MAX_VERTICES",
    "PALETTE",
    "Edge",
    "EdgeRole",
    "Event",
    "Group",
    "Path",
    "Role",
    "Scene",
    "Vertex",
    "cluster_colour",
    "draw",
    "drawable",
]
