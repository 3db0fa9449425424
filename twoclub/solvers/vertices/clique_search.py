"""CVD on small dense parts, where one kept clique rules out most of the other vertices."""

from __future__ import annotations

from twoclub.solvers.backends.jit import load_kernel
from twoclub.solvers.parts.part import Method, Part

# The search proves all or nothing, and on a larger or sparser part it would only take up time.
_MOST_VERTICES = 1_000
_LEAST_DENSITY = 0.1
_WORDS_PER_UNIT = 400  # of work; a step costs two words more than its bitset has
_STEPS_PER_CALL = 2_000_000


def suits(part: Part) -> bool:
    """Whether the search has a fair chance."""
    size, ends = len(part.instance), sum(map(len, part.instance.neighbours))
    return part.diameter == 1 and size <= _MOST_VERTICES and ends >= _LEAST_DENSITY * size**2


def clique_search(part: Part) -> Method:
    """Offer ever better solutions, and in the end prove that there is no better one."""
    import numpy as np

    kernel = yield from load_kernel("cliques")
    instance = part.instance
    size, words = len(instance), (len(instance) + 63) // 64

    def as_words(*sets: int) -> np.typing.NDArray[np.int64]:
        packed = b"".join(each.to_bytes(8 * words, "little") for each in sets)
        return np.frombuffer(packed, "<i8").astype(np.int64).reshape(-1, words)

    near, weights = as_words(*part.adjacency), np.array(instance.weights, np.int64)
    # With this bonus, whatever deletes a permanent vertex is no better than the best known.
    weights[sorted(instance.permanent)] += part.cost
    stack, kept = np.zeros((size + 1, 2, words), np.int64), np.zeros(size, np.int64)
    stack[0] = as_words(0, part.complement(0))
    depth, total = 0, int(weights.sum())
    while depth >= 0:
        best = total - part.cost
        depth, weight, steps = kernel.search(
            near, weights, stack, kept, depth, best, _STEPS_PER_CALL
        )
        if depth >= 0 and weight > best:
            part.offer(set(range(size)).difference(kept[:depth].tolist()))
        yield 20 + steps * (2 + words) // _WORDS_PER_UNIT
    part.refute()
