"""Streams XML through expat, with line numbers, and without entities or deep nesting."""

from __future__ import annotations

import re
from xml.parsers import expat

from twoclub.formats.drafts import limits
from twoclub.formats.drafts.naming import as_number
from twoclub.formats.drafts.text import fault

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_CUT_OFF = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


class XmlWalker:
    """Subclasses see tags without their prefixes: writers disagree about the namespaces."""

    def __init__(self) -> None:
        self.path: list[str] = []
        self._texts: list[list[str]] = []
        self._skipped = 0
        self._parser = expat.ParserCreate("utf-8")

    @property
    def line(self) -> int:
        """The line that is being read."""
        return self._parser.CurrentLineNumber + self._skipped

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """An element opens. ``path`` holds the tags around it."""

    def end(self, tag: str, text: str) -> None:
        """An element closes. ``text`` is its own, without that of its children."""

    def required(self, attributes: dict[str, str], name: str, tag: str) -> str:
        """An attribute that the element cannot do without."""
        value = attributes.get(name, "").strip()
        if not value:
            raise fault(
                self.line, f"this <{tag}> has {'an empty' if name in attributes else 'no'} {name}"
            )
        return value

    def walk(self, text: str) -> None:
        """Call ``start`` and ``end`` for every element."""
        body = text.lstrip()
        self._skipped = text.count("\n", 0, len(text) - len(body))
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler = self._open
        parser.EndElementHandler = self._close
        parser.CharacterDataHandler = lambda data: self._texts[-1].append(data)
        parser.EntityDeclHandler = parser.AttlistDeclHandler = self._refuse
        try:
            parser.Parse(body, True)
        except expat.ExpatError as error:
            cause = f"the XML is not well formed ({expat.errors.messages[error.code]})"
            if error.code in _CUT_OFF:
                cause = "the XML ends before its elements are closed; the file may be cut off"
            elif found := _CONTROL.search(
                "".join(body.split("\n")[error.lineno - 1 : error.lineno])
            ):
                cause = f"XML cannot hold the control character U+{ord(found[0]):04X}; remove it"
            raise fault(error.lineno + self._skipped, cause) from None

    def _refuse(self, *_: object) -> None:
        raise fault(self.line, "XML entity and attribute declarations are not allowed")

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.path) >= limits.MAX_DEPTH:
            raise limits.too_deep(self.line)
        tag = name.rpartition(":")[2]
        self.start(tag, attributes)
        self.path.append(tag)
        self._texts.append([])

    def _close(self, _: str) -> None:
        self.end(self.path.pop(), "".join(self._texts.pop()).strip())


def converted(text: str, kind: str) -> object:
    """The value as its declared type; as text where it does not fit that type."""
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(text.lower(), text)
    if kind in ("int", "integer", "long", "short", "byte", "float", "double"):
        if (
            kind not in ("float", "double")
            and text.removeprefix("-").isdecimal()
            and len(text) < 30
        ):
            return int(text)
        value = as_number(text)
        return text if value is None else value
    return text
