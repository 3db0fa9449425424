"""The colours of a result. They show on white and on black, and vermilion is kept for "deleted"."""

from __future__ import annotations

# After Okabe and Ito's. The pink and the last three were chosen to differ from the others, and from
# the quiet one, under each of the three kinds of colour blindness.
CLUSTERS = ("#0072b2", "#e69f00", "#009e73", "#c25a96", "#56b4e9", "#8866ee", "#7a5c1e", "#88cc66")
COLOURED = len(CLUSTERS)
QUIET = "#b0b4b8"  # for all other clusters
UNKNOWN = "#dde0e4"  # for a vertex that lacks the attribute which gives the colours
# After Paul Tol's muted set, in steps of lightness that survive grey print.
FOR_PRINT = ("#332288", "#ddcc77", "#117733", "#88ccee", "#882255", "#cc6677", "#44aa99", "#eeeebb")
GROUPS = (*CLUSTERS, "#44357f", "#7fe0d3", "#e8dc4c", "#f4b6c0")  # for the values of an attribute
_SCALE = ("#fde725", "#5ec962", "#21918c", "#3b528b", "#6a2c91")  # after viridis


def mixed(first: str, second: str, share: float) -> str:
    """``share`` of the first colour, and the rest of the second."""
    pairs = zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True)
    return "#" + bytes(round(one * share + other * (1 - share)) for one, other in pairs).hex()


def on_scale(share: float) -> str:
    """From light for 0 to dark for 1."""
    place = share * (len(_SCALE) - 1)
    step = min(int(place), len(_SCALE) - 2)
    return mixed(_SCALE[step + 1], _SCALE[step], place - step)
