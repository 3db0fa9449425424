"""The switches as the fields of a page address. Defaults are left out, to keep it short."""

from __future__ import annotations

from collections.abc import Mapping

from twoclub.branching import Switches
from twoclub.core.errors import InputError

_NONE = "none"
_LONGEST_NUMBER = 9


def to_fields(switches: Switches) -> dict[str, str]:
    """For example ``{"rules": "1-3-4", "budget": "5"}``."""
    defaults = _all_fields(Switches())
    return {name: text for name, text in _all_fields(switches).items() if text != defaults[name]}


def from_fields(fields: Mapping[str, str]) -> Switches:
    """The switches that the fields name. Other fields are ignored."""
    texts = {**_all_fields(Switches()), **fields}
    if texts["permanence"] not in ("on", "off"):
        raise InputError(f"permanence must be on or off, not {texts['permanence']!r}.")
    return Switches(
        rules=_numbers("rules", texts["rules"]),
        bounds=_numbers("bounds", texts["bounds"]),
        permanence=texts["permanence"] == "on",
        budget=None if texts["budget"] == _NONE else whole_number("budget", texts["budget"]),
    )


def is_guided(fields: Mapping[str, str]) -> bool | None:
    """The run that an address asks for. One with other fields but no ``mode`` is the full search.

    None for an address that says nothing of the walkthrough, which leaves the choice to the page.
    """
    if fields.keys().isdisjoint({"mode", "graph", "step", *_all_fields(Switches())}):
        return None
    mode = fields.get("mode", "full")
    if mode not in ("guided", "full"):
        raise InputError(f"mode must be guided or full, not {mode[:20]!r}.")
    if mode == "guided" and fields.get("budget", _NONE) != _NONE:
        raise InputError("a guided run takes its budget from the fast solver.")
    return mode == "guided"


def mode_field(guided: bool) -> dict[str, str]:
    """The field that tells a guided run from the full search."""
    return {"mode": "guided"} if guided else {}


def changes(switches: Switches) -> int:
    """How many switches differ from their defaults."""
    usual = Switches()
    flipped = len(switches.rules ^ usual.rules) + len(switches.bounds ^ usual.bounds)
    return flipped + [not switches.permanence, switches.budget is not None].count(True)


def whole_number(name: str, text: str) -> int:
    """The value of a numeric field."""
    if not text.isdecimal() or len(text) > _LONGEST_NUMBER:
        raise InputError(f"{name} takes whole numbers from 0 up, not {text[:20]!r}.")
    return int(text)


def _all_fields(switches: Switches) -> dict[str, str]:
    return {
        "rules": "-".join(map(str, sorted(switches.rules))) or _NONE,
        "bounds": "-".join(map(str, sorted(switches.bounds))) or _NONE,
        "permanence": "on" if switches.permanence else "off",
        "budget": _NONE if switches.budget is None else str(switches.budget),
    }


def _numbers(name: str, text: str) -> frozenset[int]:
    parts = [] if text in (_NONE, "") else text.replace(",", "-").split("-")
    return frozenset(whole_number(name, part) for part in parts)
