"""Joins our JavaScript modules and pyvis's copy of vis-network into one module."""

from __future__ import annotations

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


@cache
def script(entry: Path) -> str:
    """``entry`` and all that it imports, in one scope, so top-level names must be unique.

    The library is there under the name ``vis``. Only ``entry`` keeps its exports.
    """
    sources: dict[Path, str] = {}
    _collect(entry.resolve(), sources)
    *imported, last = sources.values()
    library = f"const vis = {{}};\n(function (exports, module) {{\n{_library()}\n}})(vis, {{}});"
    return "\n".join([library, *(_EXPORT.sub("", source) for source in imported), last])


@cache
def styles(*files: Path) -> str:
    """The canvas's style sheet, followed by these."""
    sheets = [Path(__file__).with_name("canvas.css"), *files]
    return "\n".join(sheet.read_text(encoding="utf-8") for sheet in sheets)


def _collect(file: Path, sources: dict[Path, str]) -> None:
    if file in sources:
        return
    source = file.read_text(encoding="utf-8")
    for target in _IMPORT.findall(source):
        _collect((file.parent / target).resolve(), sources)
    sources[file] = _IMPORT.sub("", source)


def _library() -> str:
    spec = find_spec("pyvis")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("pyvis is needed for drawing.")
    file = Path(spec.origin).parent / "templates" / "lib" / "vis-9.1.2" / "vis-network.min.js"
    return re.sub(r"//# sourceMappingURL=\S+", "", file.read_text(encoding="utf-8"))
