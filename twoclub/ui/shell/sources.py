"""The files behind a tab's graphs, kept so that they can be read again in another way."""

from __future__ import annotations

import os
import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from twoclub.core.errors import InputError
from twoclub.core.look import Look
from twoclub.core.workspace import Workspace
from twoclub.drawing.stored_positions import stored
from twoclub.formats import Reading, ReadOptions, read_bytes, read_limited
from twoclub.formats.candidates import Candidate, candidates
from twoclub.formats.selection import Selection
from twoclub.ui.shell import memory, opening, restoring, session
from twoclub.ui.shell.navigation import HOME
from twoclub.ui.shell.options import START_FILE
from twoclub.ui.shell.state import ForGraph, ForTab

_KEPT_READINGS = 10
_MOST_BYTES_TO_TRY = 3 * 2**20  # a larger file's other readings are offered without their counts


@dataclass(frozen=True)
class Source:
    """An uploaded file or pasted text."""

    data: bytes = field(repr=False)
    name: str
    token: str = field(default_factory=lambda: uuid.uuid4().hex)


@dataclass(frozen=True)
class Opened:
    """A source and the reading that a workspace was made from, among the ``candidates``."""

    source: Source
    reading: Reading
    candidates: Sequence[Candidate] = ()


@dataclass(frozen=True)
class Failure:
    """An attempt that left the loaded graph as it was."""

    source: Source
    options: ReadOptions
    message: str


@dataclass
class _Files(ForTab):
    by_lineage: dict[str, Opened] = field(default_factory=dict)


@dataclass
class _Failures(ForGraph):
    by_panel: dict[str, Failure] = field(default_factory=dict)


def current() -> Opened | None:
    """Where the current graph came from, also after edits; None for a sample."""
    return _Files.here().by_lineage.get(session.current().lineage)


def failure(panel: str) -> Failure | None:
    """The panel's last error, for as long as no other graph was opened."""
    return _Failures.here().by_panel.get(panel)


def forget_failure(panel: str) -> None:
    """Stop showing the panel's error."""
    _Failures.here().by_panel.pop(panel, None)


def attempt(source: Source, options: ReadOptions, panel: str = "") -> None:
    """Open the source, or leave the graph as it is and say why: in Load's ``panel``, if in view."""

    def read(how: ReadOptions) -> Reading:
        return read_bytes(source.data, source.name, how)

    def read_with_candidates() -> Opened:
        first = read(options)
        quick = len(source.data) + 20 * first.graph.number_of_edges() <= _MOST_BYTES_TO_TRY
        return Opened(source, first, candidates(first, read if quick else None))

    _open(source, options, panel, read_with_candidates)


def pick(opened: Opened, candidate: Candidate) -> None:
    """Take another of the candidates, which all stay on offer."""
    source = opened.source
    options = replace(candidate.options, vertex_table=opened.reading.options.vertex_table)

    def read() -> Opened:
        return replace(opened, reading=read_bytes(source.data, source.name, options))

    if not candidate.is_read_by(opened.reading.options):
        _open(source, options, "reading", read)


def open_start_file() -> None:
    """After ``twoclub FILE``, each new tab starts with that file."""
    if (file := os.environ.get(START_FILE)) is not None:
        try:
            attempt(Source(read_limited(file), Path(file).name), ReadOptions())
        except InputError as error:
            session.warn(str(error))


def reselect(opened: Opened, selection: Selection) -> None:
    """Choose other edges from the same reading."""

    def choose() -> Opened:
        return replace(opened, reading=opened.reading.reselect(selection))

    _open(opened.source, opened.reading.options, "reading", choose)


def _open(source: Source, options: ReadOptions, panel: str, read: Callable[[], Opened]) -> None:
    def prepare() -> tuple[Opened, Workspace, list[str]]:
        reading = (opened := read()).reading
        if reading.project is not None:
            workspace = restoring.workspace_of(reading.project, source.name)
        else:
            lower = reading.pairs is not None and reading.pairs.lower_is_closer
            workspace = Workspace(
                reading.graph,
                source.name,
                positions=stored(reading.graph),
                chosen_by=reading.options.selection.in_words(lower),
            )
        return opened, workspace.prepared(), reading.suspicions

    def refuse(error: InputError) -> None:
        if panel and session.Arrival.here().page == HOME:
            _Failures.here().by_panel[panel] = Failure(source, options, str(error))
        else:
            session.warn(f"{source.name} could not be opened. {error}")

    forget_failure(panel)
    opening.begin(f"Reading {source.name}", prepare, lambda found: _show(*found), refuse)


def _show(new: Opened, workspace: Workspace, suspicions: list[str]) -> None:
    """Make the reading the tab's graph. The same file read again keeps what was set on it."""
    source, graph, project = new.source, new.reading.graph, new.reading.project
    if project is None:
        again = session.has_graph() and (before := current()) and before.source is source
        if again and ((old := session.current()).weights or old.permanent or old.notes):
            weights = {name: weight for name, weight in old.weights.items() if name in graph}
            workspace = replace(
                workspace,
                weights=weights,
                permanent=old.permanent.intersection(graph),
                notes=old.notes,
            )
        look = session.look() if again else Look()
        session.open_workspace(workspace)
        session.restyle(look)
        if suspicions:
            session.warn(f"{source.name}: {' '.join(suspicions)}")
    else:
        restoring.open_project(project, workspace)
    opened = _Files.here().by_lineage
    opened[workspace.lineage] = new
    earlier = list(opened.values())[-_KEPT_READINGS:-1]
    sizes = (2 * len(old.source.data) + memory.size_of(old.reading.graph) for old in earlier[::-1])
    for lineage in list(opened)[: -1 - memory.fitting(sizes, memory.room_beside(graph) / 2)]:
        del opened[lineage]
