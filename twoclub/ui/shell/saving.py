"""Saves each tab's work as it changes, from one thread that also closes the tabs that have left."""

from __future__ import annotations

import copy
import gc
import threading
import time
import traceback
from dataclasses import dataclass, field
from functools import cache

from twoclub.core.errors import InputError
from twoclub.core.workspace import Workspace
from twoclub.formats.projects.project import Project
from twoclub.ui.canvas import serving
from twoclub.ui.shell import background, options, results, store, tab
from twoclub.ui.shell.state import ForTab, Work
from twoclub.ui.shell.store import Copy, Store

_LOOK_SECONDS = 1.0
_CLEANING_SECONDS = 3_600
_MANY_EDGES = 1_000
# While nothing but a running solve changes, or after a failure, saving rests for this long.
_REST_SECONDS, _LONGEST_REST_SECONDS = 3.0, 120.0
_REST_PER_SECOND_SPENT = 20

_wake = threading.Event()


@dataclass
class Saves(ForTab):
    """One tab's saving.

    By each graph's lineage, ``waiting`` holds a change that is not yet written, and ``copies``
    what the tab last saw of it on the disk.
    """

    waiting: dict[str, tuple[Project, Workspace]] = field(default_factory=dict)
    copies: dict[str, Copy] = field(default_factory=dict)
    noted: tuple[object, ...] = ()
    rest_until: float = 0.0
    error: str | None = None
    deleted: Workspace | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)

    @property
    def busy(self) -> bool:
        """Whether a change is waiting or being written."""
        return bool(self.waiting) or self.lock.locked()

    def copy_of(self, workspace: Workspace) -> Copy:
        """Its id is the graph's lineage, unless someone else changed the copy with that id."""
        return self.copies.get(workspace.lineage, Copy(workspace.lineage))


def store_of(owner: tab.Tab) -> Store | None:
    """The browser's saved work; None if saving is off, or the browser blocks cookies."""
    root = options.data_folder()
    return None if root is None or owner.browser is None else Store(root, owner.browser)


def project_of(owner: tab.Tab) -> tuple[Project, Workspace] | None:
    """Everything about the tab's graph as it is now. Any thread may ask."""
    if (shown := Work.of(owner).shown) is None:
        return None
    workspace, placed = shown
    project = Project(
        workspace.graph,
        workspace.title,
        workspace.weights,
        workspace.permanent,
        placed or workspace.positions,
        copy.deepcopy(dict(Work.of(owner).settings)),
        results.known_to(owner, workspace),
        workspace.notes,
        Work.of(owner).look_of(workspace),
    )
    return project, workspace


def note(owner: tab.Tab) -> None:
    """Have the tab's work saved if it has changed."""
    _keeper()
    if _note(owner):
        _wake.set()


def write_now(owner: tab.Tab) -> None:
    """Save another tab's work, before it is read."""
    _note(owner)
    _write(owner)


def _note(owner: tab.Tab) -> bool:
    saves = Saves.of(owner)
    if store_of(owner) is None or (now := project_of(owner)) is None or now[1] is saves.deleted:
        return False
    project, workspace = now
    found = {
        key: (each.lower_bound, each.deleted, each.cost) for key, each in project.results.items()
    }
    content = workspace, project.positions, project.settings, project.look, found
    if content == saves.noted:
        return False
    saves.noted = content
    saves.waiting[workspace.lineage] = now
    return True


def _write(owner: tab.Tab) -> None:
    saves, disk = Saves.of(owner), store_of(owner)
    with saves.lock:
        began = time.monotonic()
        while disk is not None and saves.waiting:
            lineage, (project, workspace) = saves.waiting.popitem()
            try:
                saves.copies[lineage] = disk.save(
                    saves.copy_of(workspace), project, workspace.sample, workspace.chosen_by
                )
                saves.error = None
            except InputError as error:
                saves.error, saves.noted = str(error), ()
            spent = (time.monotonic() - began) * max(1, background.pool().crowding())
            rest = max(_REST_SECONDS, min(_LONGEST_REST_SECONDS, _REST_PER_SECOND_SPENT * spent))
            saves.rest_until = time.monotonic() + rest


def shown_id(owner: tab.Tab) -> str | None:
    """The id under which the tab's graph is saved."""
    shown = Work.of(owner).shown
    return None if shown is None else Saves.of(owner).copy_of(shown.workspace).id


def delete(key: str) -> None:
    """Delete one of this browser's graphs. A tab that shows it saves it again after an edit."""
    for owner in [tab.current(), *tab.siblings()]:
        saves = Saves.of(owner)
        with saves.lock:
            for lineage, (_, workspace) in list(saves.waiting.items()):
                if saves.copy_of(workspace).id == key:
                    del saves.waiting[lineage]
            if (shown := Work.of(owner).shown) and shown_id(owner) == key:
                saves.deleted = shown.workspace
    if disk := store_of(tab.current()):
        disk.delete(key)


def write_all() -> None:
    """Save every tab, as the server ends."""
    for owner in tab.everyone():
        write_now(owner)


@cache
def _keeper() -> threading.Thread:
    thread = threading.Thread(target=_keep, daemon=True)
    thread.start()
    return thread


def _keep() -> None:
    next_cleaning = 0.0
    while True:
        try:
            if time.monotonic() >= next_cleaning and (root := options.data_folder()):
                next_cleaning = time.monotonic() + _CLEANING_SECONDS
                store.forget_old(root)
            _look_after_tabs()
            serving.forget_dropped()
        except Exception:  # one tab's fault must not end saving for all
            traceback.print_exc()
        _wake.wait(_LOOK_SECONDS)
        _wake.clear()


def _look_after_tabs() -> None:
    for owner in tab.everyone():
        if time.monotonic() >= Saves.of(owner).rest_until:
            _note(owner)
        _write(owner)
    if closed := tab.close_absent():
        shown = [each for owner in closed if (each := Work.of(owner).shown)]
        # A collection holds up every tab, so small graphs are left to Python's own.
        worth_it = any(each.workspace.graph.number_of_edges() > _MANY_EDGES for each in shown)
        shown.clear()
        for owner in closed:
            write_now(owner)
            owner.records.clear()
        if worth_it or not tab.everyone():
            gc.collect()
