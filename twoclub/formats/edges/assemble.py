"""From a parser's draft to distinct pairs: picks the score, and removes loops and repeats."""

from __future__ import annotations

import math
import unicodedata
from itertools import filterfalse
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twoclub.core.counting import counted
from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import DISTANCE_WORDS, SCORE_WORDS, plain
from twoclub.formats.drafts.naming import as_number, vertex_names
from twoclub.formats.drafts.text import shown
from twoclub.formats.drafts.values import CREATOR
from twoclub.formats.edges import closeness
from twoclub.formats.edges.pairs import Indices, Pairs
from twoclub.formats.options import NO_SCORE


def assemble(draft: Draft, listed_vertices: int) -> Pairs:
    """``listed_vertices`` is how many vertices there were before any vertex table added its own."""
    if not draft.index:
        raise InputError("The file holds no vertices.")
    scores = _scores(draft)
    sources, targets = np.asarray(draft.sources), np.asarray(draft.targets)
    lower = closeness.lower_is_closer(draft, scores)
    ranking = -scores if lower and scores is not None else scores
    first, best = _distinct(sources, targets, ranking, len(draft.index))
    complete = scores is not None and (
        draft.all_pairs
        or 0 < math.comb(listed_vertices, 2) == np.count_nonzero(~np.isnan(scores[best]))
    )
    complete = complete and draft.creator != CREATOR
    if draft.about_zeros and not (lower or complete):
        draft.ambiguities.append(draft.about_zeros)
    _note_removals(draft, sources == targets, len(first), scores, complete)
    if scores is not None and _disagree(sources, targets, scores, best, draft):
        draft.note("Where a pair is listed with different scores, the closest counts.")
    if scores is not None and not complete and (blank := int(np.isnan(scores[best]).sum())):
        draft.note(f"No score is given for {counted(blank, 'edge')}; a threshold drops those.")
    attributes = draft.edge_attributes
    if attributes:
        attributes = {
            at: attributes[row] for at, row in enumerate(best.tolist()) if row in attributes
        }
    names = vertex_names(draft)
    _note_lookalikes(names, draft)
    return Pairs(
        names=names,
        vertex_attributes=draft.vertex_attributes,
        sources=sources[first],
        targets=targets[first],
        scores=None if scores is None else scores[best],
        score_name=draft.score_name,
        edge_attributes=attributes,
        complete=bool(complete),
        lower_is_closer=lower,
        zero_is_no_tie=draft.zero_is_no_tie and not lower,
    )


def _scores(draft: Draft) -> NDArray[np.float64] | None:
    scores = np.array(draft.scores, dtype=np.float64)
    if draft.columns is None:
        if np.isnan(scores).all():
            _take_score_attribute(draft, scores)
        elif draft.options.score == NO_SCORE and not draft.all_pairs:
            draft.score_choices = (draft.score_name,)
            return None
    return None if np.isnan(scores).all() and not draft.all_pairs else scores


def _take_score_attribute(draft: Draft, scores: NDArray[np.float64]) -> None:
    """Move the edge attribute that serves as the score into ``scores``."""
    numeric: dict[str, bool] = {}
    for attributes in draft.edge_attributes.values():
        for name, value in attributes.items():
            numeric[name] = numeric.get(name, True) and as_number(value) is not None
    draft.score_choices = tuple(name for name, usable in numeric.items() if usable)
    wanted = draft.options.score
    if wanted == NO_SCORE:
        return
    by_word = {plain(name): name for name in draft.score_choices}
    if wanted is None:
        chosen = next((by_word[word] for word in SCORE_WORDS if word in by_word), None)
        distances = (name for word, name in by_word.items() if DISTANCE_WORDS.fullmatch(word))
        chosen = chosen or next(distances, None)
    elif wanted in draft.score_choices:
        chosen = str(wanted)
    elif not (chosen := by_word.get(plain(str(wanted)))):
        raise InputError(f"The edges have no numeric attribute {shown(wanted)} to use as a score.")
    if chosen is not None:
        draft.score_name = chosen
        draft.note(f"Scores come from the edge attribute {shown(chosen)}.")
        for row, attributes in draft.edge_attributes.items():
            if chosen in attributes:
                scores[row] = as_number(attributes.pop(chosen))


def _distinct(
    sources: Indices, targets: Indices, scores: NDArray[np.float64] | None, size: int
) -> tuple[Indices, Indices]:
    """For each distinct pair in file order, its first row and its row with the best score."""
    rows = np.flatnonzero(sources != targets)
    keys = np.minimum(sources, targets).astype(np.int64) * size + np.maximum(sources, targets)
    # The limits leave room for a pair and its row in one integer, which sorts fastest.
    row_bits = 24
    packed = np.sort(keys[rows] << row_bits | rows)
    starts = np.flatnonzero(np.diff(packed >> row_bits, prepend=-1))
    if len(starts) == len(rows):
        return rows, rows
    grouped = packed & (2**row_bits - 1)
    first = best = grouped[starts]
    if scores is not None:
        values = np.nan_to_num(scores[grouped], nan=-np.inf, posinf=np.inf, neginf=-np.inf)
        highest = np.repeat(np.maximum.reduceat(values, starts), np.diff(starts, append=len(rows)))
        best = np.minimum.reduceat(np.where(values == highest, grouped, len(sources)), starts)
    order = np.argsort(first)
    return first[order], best[order]


def _disagree(
    sources: Indices, targets: Indices, scores: NDArray[np.float64], best: Indices, draft: Draft
) -> bool:
    """Whether some pair is listed with two different scores."""
    listed = (sources != targets) & ~np.isnan(scores)
    if np.count_nonzero(listed) == np.count_nonzero(listed[best]):
        return False
    keys = np.minimum(sources, targets).astype(np.int64) * len(draft.index)
    keys += np.maximum(sources, targets)
    best = best[np.argsort(keys[best])]
    return bool((scores[best][np.searchsorted(keys[best], keys[listed])] != scores[listed]).any())


def _note_lookalikes(names: list[str], draft: Draft) -> None:
    """Names stay as written, so a slip in one of them makes a second vertex."""
    seen: dict[str, str] = {}
    for name in filterfalse(str.isdigit, names):
        first = seen.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if first != name:
            draft.note(
                f"{shown(first)} and {shown(name)} are two vertices, although they differ only in "
                "letter case or in how a character is encoded."
            )
            return


def _note_removals(
    draft: Draft,
    is_loop: NDArray[Any],
    distinct: int,
    scores: NDArray[np.float64] | None,
    complete: bool,
) -> None:
    for reason, count in (+draft.dropped).items():
        draft.note(f"Dropped {counted(count, 'row')} {reason}.")
    if draft.directed:
        draft.note("Directions were dropped.")
    loops = int(np.count_nonzero(is_loop))
    repeats = len(is_loop) - loops - distinct
    if complete and scores is not None:
        loops = int(np.count_nonzero(scores[is_loop] > 0))
    if loops:
        draft.note(f"Removed {counted(loops, 'loop')}.")
    if repeats and not (draft.all_pairs or draft.both_ways):
        draft.note(f"Merged {counted(repeats, 'repeated or reversed pair')}.")
