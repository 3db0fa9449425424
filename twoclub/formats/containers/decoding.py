"""Bytes to text, whatever the encoding and the line endings."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import fault, shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "cp850", "mac_roman")
_OTHER_PAGES = ("cp1251", "koi8_r", "cp1253", "cp932", "gb18030", "cp949", "big5")
_FOREIGN_RUN = 2.5  # bytes outside ASCII in a row, on average; accented letters mostly stand alone
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,200}?encoding\s*=\s*[\"']([\w.-]{1,30})")
_NON_ASCII = re.compile(rb"[\x80-\xff]+")
_STRAY = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a]")
_NOT_CODE_PAGES = ("punycode", "idna", "unicode-escape", "raw-unicode-escape", "utf-7")
_OTHER_FILES = {
    **{
        magic: f"{kind}, which is not read; export its edges as CSV"
        for magic, kind in (
            (b"SQLite format", "an SQLite database"),
            (b"PAR1\x15", "a Parquet file"),
            (b"ARROW1\x00", "a Feather or Arrow file"),
            (b"\x89HDF", "an HDF5 file"),
            (b"\x93NUMPY", "a NumPy array"),
            (b"MATLAB 5", "a MATLAB file"),
            (b"$FL2", "an SPSS file"),
            (b"<stata_dta>", "a Stata file"),
            (b"X\n\x00\x00\x00", "an R object"),
            *((f"RD{kind}{age}\n".encode(), "an R workspace") for kind in "XAB" for age in "123"),
            ("\u26fe gt".encode(), "a graph-tool file"),
        )
    },
    b"%PDF-": "a PDF document, not a graph file",
    b"\x89PNG": "a picture, not a graph file",
    b"\xff\xd8\xff": "a picture, not a graph file",
    **{
        bytes([0x80, protocol]): "a Python pickle, which is never opened; save it as GraphML"
        for protocol in range(2, 6)
    },
}


def decode(data: bytes, encoding: str | None, draft: Draft) -> str:
    """The text, with line feeds only. A guessed code page is noted in ``draft``."""
    for magic, kind in _OTHER_FILES.items():
        if data.startswith(magic):
            raise InputError(f"This is {kind}.")
    encoding = encoding or _marked(data)
    text = _decoded_as(data, encoding) if encoding else _guessed(data, draft)
    # Joined files have a mark in the middle, and DOS programs end with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text or len(_CONTROL.findall(text, 0, 1000)) > 10:
        raise InputError("The file holds binary data, not the text of a graph file.")
    if re.match(r"\s*```(?!mermaid)", text):  # copied from a chat or a web page
        text = re.sub(r"^[ \t]*```.*", "", text, flags=re.MULTILINE)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    return text


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in the zero halves of its digits and separators.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    by_chance = 8 * min(even, odd) + min(len(data), 2000) // 20  # binary data has them on both
    if max(even, odd) > by_chance:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decoded_as(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_CODE_PAGES:
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise fault(line, f"not valid {encoding} text; the file may be damaged") from None
    except (LookupError, ValueError):
        raise InputError(f"Unknown text encoding {shown(encoding)}.") from None


def _guessed(data: bytes, draft: Draft) -> str:
    # UTF-8 comes before a declaration, which editors leave as it was when they save again.
    with suppress(UnicodeDecodeError):
        return data.decode()
    if (mostly := _mostly_utf8(data)) is not None:
        draft.note("The text is UTF-8 but for a few bytes, which were read as cp1252.")
        return mostly
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        with suppress(InputError):
            name = codecs.lookup("cp1252").name if declared[1].endswith(b"8859-1") else None
            return _decoded_as(data, name or declared[1].decode())
    first = _NON_ASCII.search(data)
    start = data.rfind(b"\n", 0, first.start() if first else 0) + 1
    best, *others = _likely_pages(data[start : start + 20_000])
    other = others[0] if others else "cp1252"
    draft.ambiguous(
        f"The text is not UTF-8 and was read as {best}. If names look wrong, set the encoding.",
        f"Read as {other}",
        encoding=other,
    )
    try:
        return data.decode(best)
    except UnicodeDecodeError:
        return data.decode("latin-1")  # keeps different names different


def _mostly_utf8(data: bytes) -> str | None:
    """The text, if valid accented characters clearly outnumber the stray bytes among them."""
    text = data.decode(errors="surrogateescape")
    plain = len(text.encode("ascii", "ignore"))
    strays = len(data) - len(text.encode(errors="ignore"))
    accented = len(text) - plain - strays
    if accented < 2 * strays:
        return None
    return _STRAY.sub(
        lambda found: bytes([ord(found[0]) - 0xDC00]).decode("cp1252", "replace"), text
    )


def _likely_pages(sample: bytes) -> list[str]:
    """Code pages, likeliest first."""
    old_mac = b"\r" in sample and b"\n" not in sample
    pages = _LATIN_PAGES[::-1] if old_mac else _LATIN_PAGES
    latin = sorted(pages, key=lambda page: _oddities(sample.decode(page, "replace")))
    runs = [len(run) for run in _NON_ASCII.findall(sample)]
    if sum(runs) < _FOREIGN_RUN * len(runs):
        return latin
    # Whole words outside ASCII mean another script, which takes letter statistics to tell.
    from charset_normalizer import from_bytes

    foreign = b" ".join(re.findall(rb"(?:[\x80-\xff][\x40-\x7e]?)+", sample)[:-1] or [sample])
    matches = from_bytes(foreign, cp_isolation=list(_OTHER_PAGES))
    return [match.encoding for match in matches] + latin


def _oddities(text: str) -> int:
    """How many characters would be strange in names written in the Latin script."""
    count = 0
    for before, character, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        if character.isascii() or character in "\u2019\u2013\xa0":
            continue
        if character.isalpha():
            count += character.isupper() and before.islower()
        else:
            count += character == "\ufffd" or before.isalpha() or after.isalpha()
    return count
