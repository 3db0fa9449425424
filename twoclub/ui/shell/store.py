"""Saved work on disk: a folder for each browser, and in it a project and a label for each graph.

The data folder may hold other people's files, and other servers may be using it. So only what
``_is_ours`` is ever deleted, and a project is replaced only by someone who has seen it.
"""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
import re
import time
import uuid
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

from filelock import FileLock

from twoclub.core.errors import InputError
from twoclub.formats import ReadOptions, read_bytes, read_limited
from twoclub.formats.containers.files import write_atomically
from twoclub.formats.projects.project import Project, to_bytes

MOST_DAYS = 30
MOST_GRAPHS = 30
MOST_SAMPLES = 5
BYTES_PER_BROWSER = 200 * 2**20
BYTES_IN_ALL = 2 * 2**30
_LABEL_VERSION = 1
_ID = re.compile("[0-9a-f]{32}")
_PROJECT_START = re.compile(rb'\{\s*"format":\s*"twoclub')
_HALF_WRITTEN = re.compile(r"\.twoclub-[0-9a-f]{16}\.tmp")
_LOCK, _LOCK_SECONDS = ".twoclub.lock", 30


@dataclass(frozen=True)
class Label:
    """What a list needs, without opening the project. ``sample`` is the key of an unedited one."""

    title: str
    vertices: int | None = None
    sample: str | None = None
    edges: int | None = None
    chosen_by: str = ""


@dataclass(frozen=True)
class Entry:
    """One saved graph."""

    id: str
    label: Label
    saved: float
    size: int


@dataclass(frozen=True)
class Copy:
    """A saved graph as a tab last read or wrote it. One that it has yet to write has no digest."""

    id: str
    digest: str | None = None


class Store:
    """One browser's work. Its name, and each id, is 32 hexadecimal digits."""

    def __init__(self, root: Path, browser: str) -> None:
        self._root, self._folder = root, root / browser

    def entries(self) -> list[Entry]:
        """Newest first."""
        found = []
        for file in _named_like_ours(self._folder):
            if file.suffix == ".twoclub" and _is_ours(file):
                with contextlib.suppress(OSError):
                    facts, label = file.stat(), _label(file) or _UNNAMED
                    found.append(Entry(file.stem, label, facts.st_mtime, facts.st_size))
        return sorted(found, key=lambda entry: -entry.saved)

    def save(self, known: Copy, project: Project, sample: str | None, chosen_by: str = "") -> Copy:
        """Write it, and make room at this browser's own expense. Raises InputError if it cannot.

        If someone else has changed the ``known`` copy, theirs stays and this gets a new id.
        """
        data = to_bytes(project)
        graph = project.graph
        about = Label(project.title, len(graph), sample, graph.number_of_edges(), chosen_by)
        label = {"version": _LABEL_VERSION, **asdict(about)}
        try:
            self._root.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._folder.mkdir(mode=0o700, exist_ok=True)
            with FileLock(self._root / _LOCK, _LOCK_SECONDS):
                key = known.id if self._may_replace(known) else uuid.uuid4().hex
                self._check_room(key, len(data))
                self._write(key, data, json.dumps(label))
                self._trim(key)
        except TimeoutError:
            raise InputError("Another server is keeping the folder to itself.") from None
        except OSError as error:
            raise InputError(f"Cannot use the folder: {error.strerror or error}.") from None
        return Copy(key, _digest(data))

    def open(self, key: str) -> tuple[Project, Label, list[str], Copy]:
        """The project with the notes on its results. Raises InputError if it is gone or damaged."""
        file = self._file(key)
        if not file.is_file():
            raise InputError("No saved copy of it is left.")
        data = read_limited(file)
        reading = read_bytes(data, file.name, ReadOptions(format="project"))
        assert reading.project is not None
        return reading.project, _label(file) or _UNNAMED, reading.notes, Copy(key, _digest(data))

    def delete(self, key: str) -> None:
        """Raises InputError if the disk does not allow it."""
        project = self._file(key)
        try:
            for file in list(filter(_is_ours, [project, project.with_suffix(".json")])):
                file.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(f"It could not be deleted: {error.strerror or error}.") from None

    def _file(self, key: str) -> Path:
        return self._folder / f"{key}.twoclub"

    def _may_replace(self, known: Copy) -> bool:
        project = self._file(known.id)
        there = filter(os.path.lexists, [project, project.with_suffix(".json")])
        if not all(map(_is_ours, there)):
            return False
        return not project.exists() or _digest(project.read_bytes()) == known.digest

    def _check_room(self, key: str, needed: int) -> None:
        files = (file for folder in _folders(self._root) for file in _named_like_ours(folder))
        if sum(_size(file) for file in files if file != self._file(key)) + needed > BYTES_IN_ALL:
            limit = f"{BYTES_IN_ALL / 2**30:g} GB"
            raise InputError(f"Saved work has filled its {limit} on this server.")

    def _write(self, key: str, project: bytes, label: str) -> None:
        """The project comes last: if that fails, the copy that the tab knows is still the one."""
        try:
            write_atomically(self._file(key).with_suffix(".json"), label)
            write_atomically(self._file(key), project)
        except InputError as error:
            # The message is for any visitor, so it leaves out the server's path.
            cause = str(error).rpartition(": ")[2]
            raise InputError(f"Cannot write to the disk: {cause}") from None

    def _trim(self, keeping: str) -> None:
        """Looking at samples never pushes out a graph of one's own."""
        entries, size = self.entries(), 0
        for is_sample, most in (False, MOST_GRAPHS), (True, MOST_SAMPLES):
            kind = (entry for entry in entries if bool(entry.label.sample) == is_sample)
            for count, entry in enumerate(kind, 1):
                size += entry.size
                if entry.id != keeping and (count > most or size > BYTES_PER_BROWSER):
                    with contextlib.suppress(InputError):  # the save itself has worked
                        self.delete(entry.id)


_UNNAMED = Label("Unnamed graph")


def forget_old(root: Path) -> None:
    """Delete our files that have not changed for ``MOST_DAYS``, and folders that this empties."""
    oldest = time.time() - MOST_DAYS * 86_400
    for folder in _folders(root):
        with contextlib.suppress(OSError):
            old = [file for file in _named_like_ours(folder) if file.stat().st_mtime < oldest]
            if ours := list(filter(_is_ours, old)):
                for file in ours:
                    file.unlink()
                folder.rmdir()


def _folders(root: Path) -> Iterator[Path]:
    return (each for each in _inside(root) if _ID.fullmatch(each.name) and not each.is_symlink())


def _named_like_ours(folder: Path) -> Iterator[Path]:
    for file in _inside(folder):
        saved = _ID.fullmatch(file.stem) and file.suffix in (".twoclub", ".json")
        if saved or _HALF_WRITTEN.fullmatch(file.name):
            yield file


def _inside(folder: Path) -> list[Path]:
    with contextlib.suppress(OSError):
        return list(folder.iterdir())
    return []


def _is_ours(file: Path) -> bool:
    """Whether a file that is named like ours is no link, and holds what we would have written."""
    with contextlib.suppress(OSError):
        if file.is_symlink() or not file.is_file():
            return False
        if _HALF_WRITTEN.fullmatch(file.name) or _label(file) is not None:
            return True
        with file.open("rb") as stream:
            return file.suffix == ".twoclub" and bool(_PROJECT_START.match(stream.read(100)))
    return False


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _size(file: Path) -> int:
    with contextlib.suppress(OSError):
        return file.lstat().st_size
    return 0


def _label(project: Path) -> Label | None:
    with contextlib.suppress(OSError, ValueError):
        match json.loads(project.with_suffix(".json").read_bytes()):
            case {
                "version": int(),
                "title": str(title),
                "vertices": int(count),
                "sample": str() | None as sample,
                **more,
            }:
                edges, chosen_by = more.get("edges"), str(more.get("chosen_by", ""))
                return Label(title, count, sample, edges if type(edges) is int else None, chosen_by)
    return None
