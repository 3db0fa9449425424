"""Tables whose two ends are different kinds of thing, such as an author and a paper."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

import numpy as np

from twoclub.core.errors import InputError
from twoclub.formats.drafts import headings, projection
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import shown
from twoclub.formats.options import SIDES
from twoclub.formats.tables.layout import TableLayout, column_called

_FEWEST_ROWS = 5  # in fewer, the two columns may have no name in common by chance


def settle(layout: TableLayout, draft: Draft) -> None:
    """After the pairs have been read: keep the two kinds apart, or link those of one kind."""
    options, ends = draft.options, layout.ends.columns
    if len(ends) < 2:
        return
    titles = [layout.names[at] if layout.header else "" for at in ends[:2]]
    different = headings.are_different_kinds(*titles)
    kinds = [headings.kind_in(layout.names[at]) for at in ends[:2]]
    both = np.intersect1d(np.asarray(draft.sources), np.asarray(draft.targets))
    if options.side is not None:
        _project(layout, draft)
    elif options.two_mode or (options.two_mode is None and different):
        if len(both):
            _keep_apart(kinds if kinds[0] != kinds[1] else ["left", "right"], layout, draft)
        _offer_sides(layout, draft)
    elif options.two_mode is None and not len(both) and _has_groups(draft):
        _offer_sides(layout, draft)
    elif options.two_mode is None and len(both) and headings.may_be_different_kinds(*titles):
        one, other = (layout.title(at) for at in ends[:2])
        text = f"Equal ids in {one} and {other} were read as one vertex; they could also differ."
        draft.ambiguous(text, "Keep the two kinds apart", two_mode=True)


def _has_groups(draft: Draft) -> bool:
    """Whether names come again on both sides."""
    rows = len(draft.sources)
    counts = (len(np.unique(side)) for side in (draft.sources, draft.targets))
    return rows >= _FEWEST_ROWS and all(1 < count < rows for count in counts)


def _keep_apart(kinds: Sequence[str], layout: TableLayout, draft: Draft) -> None:
    keys, draft.index = list(draft.index), {}
    attributes, draft.vertex_attributes = draft.vertex_attributes, {}
    sides = []
    for kind, side in zip(kinds, (draft.sources, draft.targets), strict=True):
        moves = np.zeros(len(keys), np.int32)
        for old in dict.fromkeys(side):
            moves[old] = draft.vertex(f"{kind} {keys[old]}")
            own = attributes.get(old, {}) if side is draft.sources else {}
            draft.describe(int(moves[old]), {**own, "side": kind})
        sides.append(array("i", moves[np.asarray(side)].tobytes()))
    draft.sources, draft.targets = sides
    one, other = (layout.title(at) for at in layout.ends.columns[:2])
    draft.sentence += " Equal ids in the two are different vertices."
    text = f"{one} and {other} are different kinds of thing, so equal ids are different vertices."
    draft.note(text[0].upper() + text[1:])


def _offer_sides(layout: TableLayout, draft: Draft, taken: int | None = None) -> None:
    text = "The two columns hold different things, so either can be taken as the groups."
    for at in layout.ends.columns[:2]:
        if at != taken and len(layout.ends.targets) == 1:
            other = f"Link the names in {layout.title(at)} that share a group"
            draft.offer(text, other, side=layout.names[at])
    if taken is not None:
        draft.offer(text, "Keep both kinds", side=None)


def _project(layout: TableLayout, draft: Draft) -> None:
    side, (source, target, *_) = draft.options.side, layout.ends.columns
    assert side is not None
    if side in SIDES and side not in layout.names:
        kept = (source, target)[SIDES.index(str(side))]
    elif (kept := column_called(side, layout.names, "side")) not in layout.ends.columns:
        ends = " and ".join(map(layout.title, (source, target)))
        raise InputError(f"The side {shown(side)} is not one of the ends, which are {ends}.")
    projection.project(draft, on_sources=kept == source)
    groups = layout.title(target if kept == source else source)
    draft.sentence = f"Two names in {layout.title(kept)} are linked if they share one in {groups}."
    draft.note(f"{draft.sentence} The score is how many they share.")
    _offer_sides(layout, draft, taken=kept)
