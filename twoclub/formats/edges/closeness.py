"""Whether low scores mean close, as with distances and E-values."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import DISTANCE_WORDS, SCORE_WORDS, plain
from twoclub.formats.drafts.values import CREATOR

_NEUTRAL_WORDS = ("weight", "score", "value", "w")
# E-values reach far below any similarity, are mostly small, and end at BLAST's usual cut-off.
_TINY, _SMALL, _LARGEST_E_VALUE = 1e-10, 1e-2, 10
_MOST_ZEROS = 0.4  # with a larger share of zeros, they mean no tie and not no distance
_WIDE_SPREAD = 2.5  # values within a factor of 2 obey the triangle inequality whatever they mean
_ROUNDING = 1.02  # printed distances may break it by this factor
_VERTICES_SEEN = 40
_LOWER, _HIGHER = "Low scores mean close, as distances do", "High scores mean close"


def lower_is_closer(draft: Draft, scores: NDArray[np.float64] | None) -> bool:
    """By the user's word, the score's name, or its values. The choice is recorded in ``draft``."""
    if scores is None:
        return False
    word, lower = plain(draft.score_name), draft.options.lower_is_closer
    if lower is None and (draft.are_distances or DISTANCE_WORDS.fullmatch(word)):
        lower = True
        draft.offer("Lower scores count as closer.", _HIGHER, lower_is_closer=False)
    elif lower is None:
        neutral = word in _NEUTRAL_WORDS or word not in SCORE_WORDS
        lower = neutral and draft.creator != CREATOR and _by_values(draft, scores)
    elif lower:
        draft.note("Lower scores count as closer.")
    return lower


def _by_values(draft: Draft, scores: NDArray[np.float64]) -> bool:
    loops = np.asarray(draft.sources) == np.asarray(draft.targets)
    apart = scores[~loops & np.isfinite(scores)]
    positive = apart[apart > 0]
    if len(positive) < 2 or apart.min() < 0:
        return False
    mostly_tiny = positive.min() < _TINY and np.median(positive) < _SMALL
    if mostly_tiny and positive.max() <= _LARGEST_E_VALUE:
        text = "The scores look like E-values, so lower ones count as closer."
        draft.ambiguous(text, _HIGHER, lower_is_closer=False)
        return True
    zeros = 1 - len(positive) / len(apart)
    at_zero_from_itself = np.count_nonzero(loops) > 2 and not scores[loops].any()
    # A list of all pairs would lose its closest ones without a word, if they are distances.
    if zeros and not loops.any() and np.any(positive % 1) and _is_metric(draft, scores):
        text = "A score of 0 was read as no tie; the scores could also be distances."
        draft.ambiguous(text, _LOWER, lower_is_closer=True)
    if not at_zero_from_itself or zeros > _MOST_ZEROS or len(set(positive[:1000])) < 3:
        return False
    # Matrices of similarities often have their diagonal cleared. Lists then leave it out.
    if _is_metric(draft, scores) or (not draft.all_pairs and np.any(positive % 1)):
        text = "The scores look like distances, so lower ones count as closer."
        draft.ambiguous(text, _HIGHER, lower_is_closer=False)
        return True
    text = "Higher scores count as closer; they could also be distances."
    (draft.offer if zeros else draft.ambiguous)(text, _LOWER, lower_is_closer=True)
    return False


def _is_metric(draft: Draft, scores: NDArray[np.float64]) -> bool:
    """Whether no detour among the first vertices is shorter, though the values differ widely."""
    size = min(len(draft.index), _VERTICES_SEEN)
    sources, targets = np.asarray(draft.sources), np.asarray(draft.targets)
    seen = (sources < size) & (targets < size)
    grid = np.full((size, size), np.nan)
    grid[sources[seen], targets[seen]] = grid[targets[seen], sources[seen]] = scores[seen]
    np.fill_diagonal(grid, np.nan_to_num(grid.diagonal()))
    if size < 4 or not np.isfinite(grid).all() or not grid.any():
        return False
    detours = (grid[:, :, None] + grid[None, :, :]).min(axis=1)
    differ_widely = grid.max() > _WIDE_SPREAD * grid[grid > 0].min()
    return bool(differ_widely and (grid <= _ROUNDING * detours).all())
