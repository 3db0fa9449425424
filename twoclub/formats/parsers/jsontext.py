"""JSON text to data, within the limits and with errors that name the line."""

from __future__ import annotations

import json
import re
from typing import Any

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.naming import as_name
from twoclub.formats.drafts.text import fault
from twoclub.formats.drafts.values import Attributes

ID_KEYS = ("id", "key", "Id", "ID", "_id")
_NESTED = ("attributes", "metadata", "properties", "data", "position", "v")
_MAX_CONTAINERS = 2 * (limits.MAX_EDGES + limits.MAX_VERTICES)
_MAX_VALUES = 5 * limits.MAX_EDGES
_NEXT_RECORD = re.compile(r"\}[ \t]*(\n\s*\{)")
# Half of a surrogate pair is legal in JSON, but cannot be printed or saved afterwards.
_ESCAPE = re.compile(r"\\\\|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|(?P<half>\\u[dD][89a-fA-F]\w\w)")


def load(text: str) -> Any:
    """The data. The counts come first, since a short list costs 20 times its text in memory."""
    if text.count("[") + text.count("{") > _MAX_CONTAINERS:
        raise limits.too_many(_MAX_CONTAINERS, "JSON lists and objects")
    if text.count(",") > _MAX_VALUES:
        raise limits.too_many(_MAX_VALUES, "JSON values")
    if "\\ud" in text or "\\uD" in text:
        text = _ESCAPE.sub(lambda match: "\ufffd" if match["half"] else match[0], text)
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and text.lstrip()[0] == "{" and _NEXT_RECORD.search(text):
            return load("[" + _NEXT_RECORD.sub(r"},\1", text) + "]")  # JSON Lines
        cause = f"the JSON is not valid at column {error.colno} ({error.msg.lower()})"
        if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated"):
            cause = "the JSON ends too early; the file may be cut off"
        raise fault(error.lineno, cause) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply.") from None
    except ValueError:
        raise InputError("The JSON holds a number with too many digits.") from None


def line_of(text: str, key: str, occurrence: int) -> int:
    """The line on which the key appears for the given time, counted from 0."""
    for at, match in enumerate(re.finditer(rf'"{re.escape(key)}"\s*:', text)):
        if at == occurrence:
            return text.count("\n", 0, match.start()) + 1
    return 1


def is_simple(value: object) -> bool:
    """Whether the value can be an attribute: a scalar, or a flat list of them."""
    if isinstance(value, list):
        return all(isinstance(item, str | int | float) for item in value)
    return isinstance(value, str | int | float)


def flat(item: Any) -> Attributes:
    """The item's fields together with those that it keeps one level down."""
    if not isinstance(item, dict):
        return {}
    inner = [item[key] for key in _NESTED if isinstance(item.get(key), dict)]
    return {name: value for part in (*inner, item) for name, value in part.items()}


def key_of(value: Any) -> str:
    """An id as text. D3 puts the node itself in its place, and NetworkX may use a tuple."""
    if isinstance(value, dict):
        value = next(
            (
                value[key]
                for key in (*ID_KEYS, "name", "index", "node", "to", "target")
                if key in value
            ),
            None,
        )
    if isinstance(value, list) and is_simple(value):
        return str(tuple(value))
    return as_name(value)


def kept(item: Attributes, without: tuple[str | None, ...]) -> Attributes:
    return {name: value for name, value in item.items() if name not in without and is_simple(value)}
