"""A page of canvases for test_canvas.py."""

import networkx as nx
import streamlit as st

from twoclub.drawing.scene import Edge, Group, Scene, Vertex
from twoclub.ui.canvas import draw

PLACES = {"a": (0, 0), "<b>*x*": (200, 0), "c": (0, 200), "d": (200, 200), "e": (400, 100)}
ROLES = dict(zip(PLACES, ["plain", "permanent", "deleted", "aside", "merged"], strict=True))

st.set_page_config(layout="wide")
if st.toggle("Large"):
    graph = nx.gnm_random_graph(2000, 20_000, seed=1)
    vertices = [Vertex(f"vertex {v}", (v % 50 * 60, v // 50 * 60)) for v in graph]
    edges = [Edge(f"vertex {one}", f"vertex {other}") for one, other in graph.edges]
    scene = Scene("large", vertices, edges)
else:
    vertices = [Vertex(name, place, ROLES[name]) for name, place in PLACES.items()]
    scene = Scene("small", vertices, [Edge("c", "d")], [Group("top", ["a", "<b>*x*"])])
left, right = st.columns(2)
with left:
    draw(scene, key="left", link="both", on_event=lambda e: st.session_state.update(seen=e))
with right:
    draw(scene if scene.id == "small" else Scene("none", []), key="right", link="both")
st.text(st.session_state.get("seen"))
