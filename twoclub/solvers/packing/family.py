"""A list of sets of small integers, in the two arrays that the kernels take."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class Family(NamedTuple):
    """Set ``i`` is ``items[starts[i] : starts[i + 1]]``."""

    starts: Array
    items: Array

    @classmethod
    def of(cls, sets: Sequence[Collection[int]]) -> Family:
        """The family of these sets."""
        items = np.fromiter(itertools.chain.from_iterable(sets), np.int32)
        return cls(_starts(np.fromiter(map(len, sets), np.int64)), items)

    @classmethod
    def unpacked(cls, listed: Array) -> Family:
        """From sets that stand in a row, each ended by -1."""
        ends = np.flatnonzero(listed < 0)
        return cls(_starts(np.diff(ends, prepend=-1) - 1), listed[listed >= 0])

    @property
    def size(self) -> int:
        """The number of sets."""
        return len(self.starts) - 1

    @property
    def lengths(self) -> Array:
        """The size of each set."""
        return np.diff(self.starts)

    def at(self, index: int) -> Array:
        """One set."""
        return self.items[self.starts[index] : self.starts[index + 1]]

    def only(self, wanted: Array) -> Family:
        """The sets whose flag is true."""
        lengths = self.lengths
        return Family(_starts(lengths[wanted]), self.items[np.repeat(wanted, lengths)])

    def joined(self, other: Family) -> Family:
        """These sets, then the other's."""
        starts = np.concatenate([self.starts, other.starts[1:] + self.starts[-1]])
        return Family(starts, np.concatenate([self.items, other.items]))

    def inverted(self, items: int) -> Family:
        """For each item, the numbers of the sets that hold it."""
        owners = np.repeat(np.arange(self.size, dtype=np.int32), self.lengths)
        keys = self.items.astype(np.uint16) if items <= 2**16 else self.items  # sorts by radix
        order = np.argsort(keys, kind="stable")
        return Family(_starts(np.bincount(self.items, minlength=items)), owners[order])

    def sums(self, values: Array) -> Array:
        """For each set, none of which is empty, the sum of its items' values."""
        return np.add.reduceat(values[self.items], self.starts[:-1])

    def spread(self, amounts: Array, items: int) -> Array:
        """For each item, the sum of the amounts of the sets that hold it."""
        used = self.only(amounts != 0)
        spread = np.bincount(used.items, np.repeat(amounts[amounts != 0], used.lengths), items)
        return spread.astype(float)

    def unlike(self, known: Family, codes: Array) -> Array:
        """Flags the sets that repeat no earlier one, going by sums of random ``codes``."""
        sums = np.concatenate([known.sums(codes), self.sums(codes)])
        first = np.zeros(len(sums), bool)
        first[np.unique(sums, return_index=True)[1]] = True
        return first[known.size :]


def _starts(lengths: Array) -> Array:
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.int64)
