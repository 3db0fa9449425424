"""Bounded reads and atomic writes."""

from __future__ import annotations

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits


def read_limited(path: str | os.PathLike[str]) -> bytes:
    """The file's bytes, unless there are more than the limit."""
    file = Path(path)
    try:
        limits.check_size(file.stat().st_size)
        with file.open("rb") as stream:
            data = stream.read(limits.MAX_BYTES + 1)  # a pipe reports no size
    except OSError as error:
        raise InputError(f"Cannot read {str(file)!r}: {error.strerror or error}.") from None
    limits.check_size(len(data))
    return data


def check_folder(file: Path) -> None:
    """Refuse early a file that could not be written after long work."""
    if not file.parent.is_dir():
        raise InputError(f"Cannot write {str(file)!r}: its folder does not exist.")


def write_atomically(path: str | os.PathLike[str], data: bytes | str) -> None:
    """Write the whole file or leave the old one as it was. Text is written as UTF-8."""
    content = data.encode() if isinstance(data, str) else data
    file = Path(path)
    try:
        if file.exists() and not file.is_file():
            file.write_bytes(content)  # a device or a pipe must not be replaced
        else:
            _replace(file.resolve(), content)
    except OSError as error:
        raise InputError(f"Cannot write {str(file)!r}: {error.strerror or error}.") from None


def _replace(file: Path, content: bytes) -> None:
    # Renaming asks only the folder's permission, and so would pass over the file's own.
    if file.exists() and not (file.stat().st_mode & 0o222 and os.access(file, os.W_OK)):
        raise PermissionError(errno.EACCES, "it is write-protected")
    scratch = file.with_name(f".twoclub-{os.urandom(8).hex()}.tmp")
    try:
        with scratch.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(file, scratch)
        scratch.replace(file)
    finally:
        scratch.unlink(missing_ok=True)
