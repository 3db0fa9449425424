"""The one place where a tab remembers things: typed records, each of which says how long it lasts.

A module declares a dataclass under one of the four lifetimes below, and gets the tab's own with
``here()``. ``st.session_state`` holds only what belongs to widgets.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self, cast

from twoclub.core.look import Look
from twoclub.core.workspace import Positions, Workspace
from twoclub.ui.shell import tab

_USUAL_LOOK = Look()


class _Record:
    """Made on first use, so every field needs a default."""

    @classmethod
    def here(cls) -> Self:
        """That of the tab whose page is being drawn."""
        return cls.of(tab.current())

    @classmethod
    def of(cls, owner: tab.Tab) -> Self:
        """That of any tab. Any thread may ask."""
        return cast("Self", owner.records.get(cls) or owner.records.setdefault(cls, cls()))

    @classmethod
    def forget(cls) -> None:
        """Start this record afresh, or all the records with this lifetime."""
        records = tab.current().records
        for kind in [kind for kind in list(records) if issubclass(kind, cls)]:
            del records[kind]


class ForTab(_Record):
    """Lasts until the tab is closed, and so outlives a reload."""


class ForPageLoad(_Record):
    """Lasts until the browser loads the app again."""


class ForGraph(_Record):
    """Lasts until another graph is opened. It outlives edits."""


class ForVisit(_Record):
    """Lasts until the user goes to another page, or the graph changes in any way."""


class Shown(NamedTuple):
    """A graph, and where its vertices are drawn once they have all been placed."""

    workspace: Workspace
    positions: Positions | None = None


@dataclass
class Work(ForTab):
    """What the tab works on. ``settings`` are plain data, which is saved with the graph.

    So is its look, which ``looks`` holds by its lineage.
    """

    shown: Shown | None = None
    undo: list[Shown] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    looks: dict[str, Look] = field(default_factory=dict)

    def look_of(self, workspace: Workspace) -> Look:
        """As usual, until the user changes it."""
        return self.looks.get(workspace.lineage, _USUAL_LOOK)


def take_over(tab_id: object) -> bool:
    """Go on as the tab that this browser had before a reload, if that is still in memory."""
    since_loading = tab.current().records
    if not tab.take_over(tab_id):
        return False
    ForPageLoad.forget()
    tab.current().records.update(
        {kind: each for kind, each in since_loading.items() if isinstance(each, ForPageLoad)}
    )
    return True
