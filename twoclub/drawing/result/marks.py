"""What a click adds to a finished scene: the selection, and the path that explains it."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from twoclub.drawing.scene import Scene, with_path


def on_result(scene: Scene, selection: Collection[str], path: Sequence[str]) -> Scene:
    """The legend leaves out the open marks, which come late and would move the picture."""
    marked = with_path(scene, path) if path else scene
    legend = {mark: text for mark, text in (marked.legend or {}).items() if "hollow" not in mark}
    return replace(marked, selection=selection, legend=legend)


def on_panel(scene: Scene, selection: Collection[str], path: Sequence[str] = ()) -> Scene:
    """For one of two pictures. Nothing in it can be dragged, and its legend keeps its length."""
    marked = with_path(scene, path) if path else scene
    return replace(marked, selection=selection, legend=scene.legend, fixed=True)
