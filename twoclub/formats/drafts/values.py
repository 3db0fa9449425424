"""Attribute values in the few types that every file format can hold."""

from __future__ import annotations

import math
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

Scalar = str | int | float | bool
Attributes = dict[str, Any]

# Marks our own exports, whose edges are final whatever their scores.
CREATOR = "twoclub"


def scalar(value: object) -> Scalar:
    """The value as it is if it is a plain number, a truth value or text; else as text."""
    if isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):
        return int(value)
    return float(value) if isinstance(value, Real) else str(value)


def json_attributes(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes for strict JSON, which has no NaN and no infinity."""

    def strict(value: object) -> Scalar:
        plain = scalar(value)
        return str(plain) if isinstance(plain, float) and not math.isfinite(plain) else plain

    return {
        str(name): list(map(strict, value)) if isinstance(value, list | tuple) else strict(value)
        for name, value in attributes.items()
        if value is not None
    }
