"""Buttons that hand files to the user. Files are built only when asked for.

``st.download_button`` also takes a function, but as of Streamlit 1.68 it has four faults:

- Above 1 MiB it names a file by samples of its content. After a small change the older is served.
- A click that also ends an edit gives the file from before the edit.
- It says only "Failed to generate file for download", whatever the reason.
- Two reruns of another tab remove the file, whether or not it has been fetched.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from twoclub.core.errors import InputError
from twoclub.core.workspace import Workspace
from twoclub.formats.projects.project import to_bytes
from twoclub.ui.canvas.component import mount_small
from twoclub.ui.canvas.serving import Served
from twoclub.ui.shell import saving, session, tab
from twoclub.ui.shell.state import ForTab


class File(NamedTuple):
    """``make`` runs when the button is pressed. An InputError from it is shown below."""

    label: str
    name: str
    make: Callable[[], bytes | str]
    help: str = ""


@dataclass
class _Offers(ForTab):
    by_button: dict[tuple[str, str], Served] = field(default_factory=dict)


def buttons(key: str, groups: Mapping[str, Sequence[File]]) -> None:
    """A row of buttons under each heading. An address always gives what was last drawn for it."""
    offers = _Offers.here().by_button
    rows = []
    for heading, files in groups.items():
        listed = []
        for file in files:
            served = offers.setdefault((key, file.label), Served(b"", ""))
            served.replace(file.make, "application/octet-stream")
            listed.append({**file._asdict(), "make": None, "address": served.address})
        rows.append({"heading": heading, "files": listed})
    mount_small(Path(__file__).with_suffix(".js"), f"download {key}", {"rows": rows})


def project_download() -> None:
    """A button that saves everything about the current graph."""
    about = (
        "The graph with its weights, permanent vertices, positions, settings and results. "
        "Upload the file to go on from here."
    )
    name = f"{stem(session.current())}.twoclub"
    buttons("project", {"": [File("Save project", name, partial(_project, tab.current()), about)]})


def _project(owner: tab.Tab) -> bytes:
    if (now := saving.project_of(owner)) is None:
        raise InputError("This tab was away for too long. Reload the page.")
    return to_bytes(now[0])


def stem(workspace: Workspace) -> str:
    title = re.sub(r"(\.[A-Za-z]\w{0,6}){1,2}$", "", workspace.title)
    return re.sub(r"[^\w-]+", "-", title)[:80].strip("-") or "graph"
