"""Finds installed fonts for the letters of a figure."""

from __future__ import annotations

import contextlib
import unicodedata
from collections.abc import Iterable, Iterator

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

USUAL = "DejaVu Sans"  # Matplotlib ships it
_BOXES = "Last Resort"  # Matplotlib's font of boxes, which claims every letter


def families_for(texts: Iterable[str]) -> tuple[list[str], set[str]]:
    """The font families that together have the letters, and the letters that no font has."""
    visible = (each for each in set("".join(texts)) if unicodedata.category(each)[0] not in "CZ")
    families, missing = [USUAL], _lacking(font_manager.findfont(USUAL), set(visible))
    for entry in _installed() if missing else ():
        if (still := _lacking(entry.fname, missing)) != missing:
            families.append(entry.name)
            if not (missing := still):
                break
    return families, missing


def _installed() -> Iterator[font_manager.FontEntry]:
    """Plain sans-serif ones first. Matplotlib's own list is as old as its cache."""
    manager = font_manager.fontManager
    for file in sorted(
        set(font_manager.findSystemFonts()) - {each.fname for each in manager.ttflist}
    ):
        with contextlib.suppress(OSError, RuntimeError, NotImplementedError, ValueError):
            manager.addfont(file)
    upright = (
        each for each in manager.ttflist if each.style == "normal" and _BOXES not in each.name
    )
    return iter(
        sorted(upright, key=lambda each: ("Sans" not in each.name, each.weight != 400, each.name))
    )


def _lacking(file: str, letters: set[str]) -> set[str]:
    with contextlib.suppress(OSError, RuntimeError):  # the font has been removed, or is damaged
        font = FT2Font(file)
        return {letter for letter in letters if not font.get_char_index(ord(letter))}
    return letters
