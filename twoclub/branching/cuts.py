"""Cut vertices, by a depth-first search on bitsets."""

from collections.abc import Sequence

from twoclub.core.bitsets import lowest


def pieces_around_cut_vertices(adjacency: Sequence[int], component: int) -> dict[int, list[int]]:
    """For each cut vertex of a connected set, the components that its removal leaves."""
    pieces: dict[int, list[int]] = {}
    root = lowest(component)
    unseen = component ^ 1 << root
    # Each entry is a vertex, its subtree so far, and everything adjacent to that subtree.
    stack = [(root, 1 << root, adjacency[root])]
    while True:
        vertex, subtree, reach = stack[-1]
        if fresh := adjacency[vertex] & unseen:
            child = lowest(fresh)
            unseen ^= 1 << child
            stack.append((child, 1 << child, adjacency[child]))
            continue
        stack.pop()
        if not stack:
            break
        parent, above, reach_above = stack[-1]
        if reach & component & ~subtree == 1 << parent:
            pieces.setdefault(parent, []).append(subtree)
        stack[-1] = (parent, above | subtree, reach_above | reach)
    for centre, found in pieces.items():
        if rest := component ^ sum(found) ^ 1 << centre:
            found.append(rest)
    return {centre: found for centre, found in pieces.items() if len(found) > 1}
