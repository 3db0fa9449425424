"""What a tab beside the picture has to say in it."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Marks:
    """What the open panel wants drawn: a path, whose vertices may be lettered."""

    path: Sequence[str] = ()
    lettered: bool = False
