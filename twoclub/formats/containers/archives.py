"""Unpacks gzip, bzip2, xz, zip and tar in memory, never past the size limit."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from twoclub.core.errors import InputError
from twoclub.formats.catalogue import format_suggested
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.text import shown
from twoclub.formats.options import VertexTable

_Openers = dict[str, Callable[[], Any]]

OLD_OFFICE = b"\xd0\xcf\x11\xe0"

_MAX_LAYERS = 3
_MAX_MEMBERS = 10_000
_STREAMS: tuple[tuple[bytes, Callable[[io.BytesIO], Any]], ...] = (
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", bz2.open),
    (rb"\xfd7zXZ\x00", lzma.open),
)
_DAMAGE = (
    *(OSError, EOFError, ValueError, OverflowError, RuntimeError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
_CLUTTER = re.compile(
    r"(^|/)(__macosx/|\.[^/.]|readme|licen[cs]e|citation|meta\.|ent\.)|\.(md|pdf|html?|png|jpg|bib)$"
)
_ABOUT_EDGES = re.compile(r"edge|link|interaction|(^|/)out\.")
_ABOUT_VERTICES = re.compile(r"(?:node|vert(?:ex|ices))[^/]*$")


@dataclass(frozen=True)
class Content:
    """An unpacked file. ``parts`` lists the archive's files, this one first."""

    data: bytes
    filename: str
    is_workbook: bool = False
    parts: tuple[str, ...] = ()
    vertex_table: VertexTable | None = None


def unpack(data: bytes, filename: str, part: str | None = None) -> Content:
    """Take off every layer of packing. Of several files, ``part`` or the likeliest is taken."""
    limits.check_size(len(data))
    content = Content(data, filename)
    with _damage_explained():
        for _ in range(_MAX_LAYERS + 1):
            inner = _unpack_once(content, lambda openers: _pick(openers, part))
            if inner is None or inner.is_workbook:
                return inner or content
            content = inner
    raise InputError(f"The file is packed more than {_MAX_LAYERS} times over.")


def graph_files(data: bytes) -> dict[str, bytes]:
    """The files of an archive that holds several graphs; otherwise nothing."""
    files: dict[str, bytes] = {}

    def take_all(openers: _Openers) -> Content:
        names, total = [name for name in openers if not _CLUTTER.search(name.lower())], 0
        if len(names) > 2 or (len(names) == 2 and choose_parts(names, None)[1] is None):
            for name in names:
                files[name] = _bounded(openers[name]())
                total += len(files[name])
                limits.check_size(total, "Unpacked, the archive")
        return Content(b"", "")

    with _damage_explained():
        if inner := _unpack_once(Content(data, ""), take_all):
            _unpack_once(inner, take_all)  # a tar file inside gzip
    return files


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("The archive cannot be unpacked; it may be damaged or cut off.") from None


def choose_parts(names: Sequence[str], wanted: str | None) -> tuple[list[str], str | None]:
    """The names with the one to read first, and the name of a vertex table that goes with it."""

    def about_vertices(name: str) -> bool:
        return bool(_ABOUT_VERTICES.search(name.lower()) and not _ABOUT_EDGES.search(name.lower()))

    def rank(name: str) -> tuple[bool, ...]:
        kind = format_suggested(name)
        about_edges = _ABOUT_EDGES.search(name.lower())
        return name != wanted, about_vertices(name), not about_edges, kind in (None, "csv", "xlsx")

    if wanted is not None and wanted not in names:
        choices = ", ".join(map(shown, names[:10]))
        raise InputError(f"There is no sheet or file {shown(wanted)}; choose from {choices}.")
    ranked = sorted(names, key=rank)
    tables = [name for name in ranked[1:] if about_vertices(name)]
    tables = [name for name in tables if format_suggested(name) in (None, "csv", "xlsx")]
    # Another part that the user asks for need not be about the same vertices.
    belongs = rank(ranked[0])[1:] == min(rank(name)[1:] for name in names)
    return ranked, tables[0] if len(tables) == 1 and belongs else None


def _unpack_once(content: Content, pick: Callable[[_Openers], Content]) -> Content | None:
    data = content.data
    if data.startswith(OLD_OFFICE):
        return replace(content, is_workbook=True)
    for magic, opener in _STREAMS:
        if re.match(magic, data):
            name = re.sub(r"\.(gz|gzip|bz2|xz)$", "", content.filename, flags=re.IGNORECASE)
            return replace(content, data=_bounded(opener(io.BytesIO(data))), filename=name)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _from_zip(content, pick)
    if data[257:262] == b"ustar" and b"\x00" in data[:257]:  # tar's mark, after a padded name
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
            files = [member for member in islice(archive, _MAX_MEMBERS) if member.isfile()]
            return pick({file.name: partial(archive.extractfile, file) for file in files})
    return None


def _from_zip(content: Content, pick: Callable[[_Openers], Content]) -> Content:
    if content.data.count(b"PK\x01\x02") > _MAX_MEMBERS:
        raise limits.too_many(_MAX_MEMBERS, "archived files")
    with zipfile.ZipFile(io.BytesIO(content.data)) as archive:
        names = archive.namelist()
        kind = archive.open("mimetype").read(100) if "mimetype" in names else b""
        if "xl/workbook.xml" in names or b"opendocument.spreadsheet" in kind:
            return replace(content, is_workbook=True)
        if "[Content_Types].xml" in names or "mimetype" in names:
            raise InputError("This kind of office document cannot be read; save as .xlsx or CSV.")
        if any(name.endswith(("session.xml", "Workspace_1_xml", ".cytable")) for name in names):
            raise InputError("This is a Gephi or Cytoscape session; export its graph as GraphML.")
        files = [member for member in archive.infolist() if not member.filename.endswith("/")]
        if any(member.flag_bits & 1 for member in files):
            raise InputError("The archive is protected by a password; unpack it first.")
        return pick({file.filename: partial(_member, archive, file) for file in files})


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Any:
    limits.check_size(member.file_size, "Unpacked, the file")
    # zipfile expands the other methods without any bound, whatever size the entry claims.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("The zip archive uses another method than Deflate; unpack it first.")
    return archive.open(member)


def _pick(openers: _Openers, part: str | None) -> Content:
    names = [name for name in openers if not _CLUTTER.search(name.lower())]
    names = names or [
        name for name in openers if re.fullmatch(r"(?!readme)[^/]*\.md", name.lower())
    ]
    if not names:
        raise InputError("The archive holds no graph file.")
    # A workbook that is alone in its archive leaves `part` free to name a sheet.
    ranked, companion = choose_parts(names, part if len(names) > 1 else None)
    table = VertexTable(_bounded(openers[companion]()), companion) if companion else None
    data = _bounded(openers[ranked[0]]())
    return Content(data, ranked[0], parts=tuple(ranked), vertex_table=table)


def _bounded(stream: Any) -> bytes:
    with stream:
        data: bytes = stream.read(limits.MAX_BYTES + 1)
    limits.check_size(len(data), "Unpacked, the file")
    return data
