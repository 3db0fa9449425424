"""From who is in which group to who is together with whom."""

from __future__ import annotations

from array import array
from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twoclub.core.counting import counted
from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import shown
from twoclub.formats.options import SIDES

# A group of this size is pointed out, if it makes most of the links.
_LARGE = 30


def link(draft: Draft, members: NDArray[Any], groups: NDArray[Any]) -> None:
    """Replace the draft's pairs by those who share a group, scored by how many they share.

    Vertex ``members[i]`` is in the group with the number ``groups[i]``.
    """
    from scipy import sparse

    shape = len(draft.index), int(groups.max(initial=0)) + 1
    ties = sparse.csc_array((np.ones(len(members), np.float32), (members, groups)), shape)
    ties.data[:] = 1  # being listed twice is no closer tie
    sizes = np.diff(ties.indptr).astype(np.int64)
    most = draft.options.largest_group
    if most is not None and (large := int(np.count_nonzero(sizes > most))):
        draft.note(f"Left out {counted(large, 'group')} of more than {most:,}.")
        ties, sizes = ties[:, sizes <= most], sizes[sizes <= most]
    draft.largest_group = int(sizes.max(initial=0))
    _check_sizes(sizes, draft)
    shared = sparse.triu(ties @ ties.T, 1, "csr").sorted_indices().tocoo()
    selected = draft.options.threshold is not None or draft.options.keep_top is not None
    if shared.nnz > (limits.MAX_LISTED if selected else limits.MAX_EDGES):
        raise _too_large(draft, shared.nnz)
    draft.sources = array("i", shared.row.astype(np.int32).tobytes())
    draft.targets = array("i", shared.col.astype(np.int32).tobytes())
    draft.scores = array("d", shared.data.astype(np.float64).tobytes())
    draft.edge_attributes.clear()
    draft.all_pairs, draft.directed, draft.about_zeros = False, False, None
    draft.score_name = "shared"


def project(draft: Draft, on_sources: bool) -> None:
    """Keep one end of the draft's pairs. The other end names the groups."""
    scores = np.asarray(draft.scores)
    tied = scores > 0 if draft.all_pairs else (scores != 0) | (not draft.zero_is_no_tie)
    ours, theirs = np.asarray(draft.sources), np.asarray(draft.targets)
    ours, theirs = (ours, theirs) if on_sources else (theirs, ours)
    only_groups = set(np.setdiff1d(theirs, ours).tolist())
    link(draft, ours[tied], theirs[tied])
    _drop(draft, only_groups)


def offer_for_matrix(draft: Draft, columns: int) -> None:
    """The first ``columns`` vertices are the columns, and every pair leads from a row to one."""
    side = draft.options.side
    if side not in (None, *SIDES):
        raise InputError(f"The side of a matrix is 'rows' or 'columns', not {shown(side)}.")
    if side is None:
        text = "Rows and columns have different names, so each is a vertex of its own."
        draft.sentence = "Each row is linked with the columns that it has a tie to."
        for vertex in range(len(draft.index)):
            draft.describe(vertex, {"side": SIDES[1] if vertex < columns else SIDES[0]})
    else:
        text = f"Two {side} are joined if they share a tie, and scored by how many they share."
        draft.sentence = f"Two {side} are linked if they share a tie."
        tied = np.asarray(draft.scores) > 0
        ends = np.asarray(draft.sources)[tied], np.asarray(draft.targets)[tied]
        link(draft, *(ends if side == "rows" else ends[::-1]))
        _drop(draft, range(columns) if side == "rows" else range(columns, len(draft.index)))
        draft.offer(text, "Keep both sides", side=None)
    for other in SIDES:
        if other != side:
            draft.offer(text, f"Join the {other}", side=other)


def _drop(draft: Draft, vertices: Collection[int]) -> None:
    draft.rename({key: None for key, at in draft.index.items() if at in vertices})


def _check_sizes(sizes: NDArray[np.int64], draft: Draft) -> None:
    """Before any work is done: finding the pairs takes time and room for each link."""
    links = sizes * (sizes - 1) // 2
    total, most = int(links.sum()), int(links.max(initial=0))
    if total > 10 * limits.MAX_LISTED or most > limits.MAX_LISTED:
        raise _too_large(draft, most if most > limits.MAX_EDGES else total)
    largest = int(sizes.max(initial=0))
    others = sizes[sizes < largest]
    if largest >= _LARGE and 2 * most > total and others.max(initial=0) > 1:
        draft.ambiguous(
            f"One group of {largest:,} becomes a clique of {most:,} edges, which is "
            "more than all other groups make.",
            f"Leave out groups of more than {others.max():,}",
            largest_group=int(others.max()),
        )


def _too_large(draft: Draft, pairs: int) -> InputError:
    return InputError(
        f"Linking everyone in a group gives {pairs:,} pairs or more, and the limit is "
        f"{limits.MAX_EDGES:,} edges. The largest group has {draft.largest_group:,} members. "
        "Leave out groups above a size, which the app's Load page can do."
    )
