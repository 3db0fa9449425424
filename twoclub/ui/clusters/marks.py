"""What a tab beside the picture has to say in it."""

from collections.abc import Sequence
from dataclasses import dataclass

from twoclub.drawing.attributes import Colouring


@dataclass(frozen=True)
class Marks:
    """What the open panel wants drawn: a lettered path, or colours with their legend."""

    path: Sequence[str] = ()
    lettered: bool = False
    colouring: Colouring | None = None
