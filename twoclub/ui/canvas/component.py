"""The Streamlit component that shows a scene."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from twoclub.drawing.describe import describe
from twoclub.drawing.scene import CanvasEvent, Scene
from twoclub.ui.canvas import bundle
from twoclub.ui.canvas.serving import Served

_HERE = Path(__file__).parent


def draw(
    scene: Scene,
    *,
    key: str,
    height: int = 480,
    below: int | None = None,
    link: str | None = None,
    clicks: bool = True,
    on_event: Callable[[CanvasEvent], None] | None = None,
    filename: str | None = "graph",
    editing: Mapping[str, Any] | None = None,
) -> None:
    """Show the scene.

    ``on_event`` gets what the user does in it before the page reruns, so that the page can draw its
    effect. With ``below``, the picture fills the window but for so many pixels. Canvases with the
    same ``link`` share pan and zoom. With ``clicks`` off, only drags are reported. ``filename``
    names the downloads; None leaves their buttons out. With ``editing``, which editing.js
    describes, clicks change the graph and arrive as edits.
    """
    data = {
        "scene": describe(scene),
        "height": height if below is None else -below,
        "link": link,
        "clicks": clicks,
        "filename": filename,
        "editing": editing,
    }
    handle = None if on_event is None else lambda message: on_event(_event(message))
    mount(_HERE / "mount.js", bundle.styles(), key, data, handle)


def mount(
    entry: Path,
    styles: str,
    key: str,
    data: Mapping[str, Any],
    on_message: Callable[[dict[str, Any]], None] | None = None,
) -> None:
    """Run ``entry``'s ``mount`` function in the page. ``on_message`` gets each message once."""
    code = {**data, "key": key, "code": _code(entry).address}
    _mount(f"twoclub_{entry.parent.name}", _HERE / "loader.js", styles, key, code, on_message)


def mount_small(
    script: Path,
    key: str,
    data: Mapping[str, Any],
    on_message: Callable[[dict[str, Any]], None] | None = None,
) -> None:
    """Run the default export of a script that imports nothing, with the style sheet of its name."""
    _mount(f"twoclub_{script.stem}", script, _sheet_of(script), key, data, on_message)


def _mount(
    name: str,
    script: Path,
    styles: str | None,
    key: str,
    data: Mapping[str, Any],
    on_message: Callable[[dict[str, Any]], None] | None,
) -> None:
    import streamlit as st

    link = st.session_state.setdefault(f"{key} link", _Link())

    def changed() -> None:
        for message in link.unheard(st.session_state.get(key, {}).get("message")):
            if on_message is not None:
                on_message(message)

    component = st.components.v2.component(name, css=styles, js=_in_order(script))
    component(key=key, data=link.numbered(data), on_message_change=changed)


@dataclass
class _Link:
    """The server's end of in-order.js, for one component."""

    sent: Mapping[str, Any] | None = None
    timestamp: float = 0.0
    sender: str = ""
    heard: int = 0

    def numbered(self, data: Mapping[str, Any]) -> dict[str, Any]:
        data = {**data, "received": [self.sender, self.heard]}
        if data != self.sent:
            # A counter would start again with the server, and the browser would ignore its data.
            self.sent, self.timestamp = data, max(time.time(), self.timestamp + 0.001)
        return {**data, "timestamp": self.timestamp}

    def unheard(self, parcel: Mapping[str, Any] | None) -> Iterator[dict[str, Any]]:
        if not parcel:
            return
        if parcel["sender"] != self.sender:
            self.sender, self.heard = parcel["sender"], 0
        for number, message in parcel["messages"]:
            if number > self.heard:
                self.heard = number
                yield message


@cache
def _sheet_of(script: Path) -> str | None:
    sheet = script.with_suffix(".css")
    return sheet.read_text(encoding="utf-8") if sheet.exists() else None


@cache
def _in_order(script: Path) -> str:
    """The script, whose default export now gets its data and sends its messages in order."""
    guard, own = (file.read_text(encoding="utf-8") for file in (_HERE / "in-order.js", script))
    own = own.replace("export default ", "const unguarded = ")
    return f"{guard}\n{own};\nexport default inOrder(unguarded);"


@cache
def _code(entry: Path) -> Served:
    """A component's own code and data travel with every rerun, but an address is fetched once."""
    return Served(bundle.script(entry).encode(), "text/javascript")


def _event(message: Mapping[str, Any]) -> CanvasEvent:
    edge = message.get("edge")
    return CanvasEvent(
        kind=message["kind"],
        name=message.get("name"),
        edge=(edge[0], edge[1]) if edge else None,
        positions={name: (x, y) for name, x, y in message.get("moved", ())},
        details=message,
    )
