"""The sections of the Rules page, where the course's examples can be changed."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import streamlit as st

from twoclub.branching.state import Witness
from twoclub.drawing import rule_pictures
from twoclub.drawing.scene import Event, Scene
from twoclub.teaching import examples, rulebook, samples
from twoclub.teaching.examples import Setup
from twoclub.ui.canvas import draw
from twoclub.ui.shell import session
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import escape

_HEIGHT = 300
_SAMPLES = {"bound-1": "packing", "bound-2": "ladder"}  # each rule has one of its own name


@dataclass
class _Examples(ForTab):
    changed: dict[str, Setup] = field(default_factory=dict)


def rule(topic: str) -> None:
    """A rule or a bound, on an example that the reader can change."""
    _statement(topic)
    changed = _Examples.here().changed
    setup = changed.get(topic) or rulebook.example(topic)
    shown = examples.demonstrate(topic, setup)

    def cycle(event: Event) -> None:
        if event.kind == "vertex" and event.name in setup.graph:
            changed[topic] = changed.get(topic, setup).cycled(event.name or "")

    left, middle, right = st.columns(3)
    with left:
        st.markdown(_heading("Before", setup.budget))
        scene = rule_pictures.before(topic, setup.graph, shown.event)
        if topic.startswith("bound"):
            scene = rule_pictures.picture(topic, setup.graph, shown.event.before, Witness())
        draw(scene, key="before", height=_HEIGHT, on_event=cycle, filename=topic)
        st.caption("Try it: click a vertex to make it permanent, and again to delete it.")
        _controls(topic, setup, changed)
    with middle:
        left_over = None if setup.budget is None else int(shown.event.state.budget)
        scene = rule_pictures.after(topic, setup.graph, shown.event)
        _figure("after", _heading("After", left_over), scene, shown.text)
    with right:
        miss, why = rulebook.near_miss(topic)
        scene = rule_pictures.after(topic, miss.graph, examples.demonstrate(topic, miss).event)
        _figure("miss", _heading("Near miss", miss.budget), scene, why)
    _departure(topic)


def departures() -> None:
    """The paper's figures, and every difference from the printed paper."""
    st.markdown(
        "The algorithm is that of Figiel, Himmel, Nichterlein and Niedermeier, *On 2-Clubs in "
        "Graph-Based Data Clustering* (arXiv:2006.14972). Rules are numbered in its order."
    )
    st.markdown("**Walk through one of its figures**")
    with st.container(horizontal=True, gap="xsmall"):
        for sample in samples.of_group(samples.FIGURES):
            st.button(escape(sample.title), on_click=_walk_through, args=(sample.key,))
    for title, text in rulebook.departures().items():
        st.markdown(f"**{title}.** {text}")


def _statement(topic: str) -> None:
    entry = rulebook.entry(topic)
    left, right = st.columns(2)
    left.markdown(f"**{rulebook.TITLES[topic]}**  \n{entry.statement}")
    right.markdown(f"**Why it is safe**  \n{entry.safety}")


def _departure(topic: str) -> None:
    if text := rulebook.entry(topic).departure:
        st.caption(f"**Compared with the paper:** {text}")


def _heading(title: str, budget: int | None) -> str:
    return f"**{title}**" + ("" if budget is None else f" · budget {budget}")


def _figure(key: str, title: str, scene: Scene, caption: str) -> None:
    st.markdown(title)
    draw(scene, key=key, height=_HEIGHT, clicks=False, filename=scene.id)
    st.markdown(f":small[{escape(caption)}]")


def _controls(topic: str, setup: Setup, changed: dict[str, Setup]) -> None:
    def spend(amount: int) -> None:
        changed[topic] = replace(setup, budget=(setup.budget or 0) + amount)

    def reset() -> None:
        changed.pop(topic, None)

    with st.container(horizontal=True, gap="small"):
        if setup.budget is not None:
            st.button("Budget -1", on_click=spend, args=(-1,), disabled=setup.budget == 0)
            st.button("Budget +1", on_click=spend, args=(1,))
        st.button("Reset", on_click=reset, disabled=topic not in changed)
        st.button("Walk through it", on_click=_walk_through, args=(_SAMPLES.get(topic, topic),))


def _walk_through(sample: str) -> None:
    session.open_sample(sample)
    go_to("Walkthrough")
