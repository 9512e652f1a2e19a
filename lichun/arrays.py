"""The NumPy array types in use, and the quick lookups that the chart kernel is built on."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.signedinteger[Any]]
Bools = NDArray[np.bool_]
Texts = NDArray[np.str_]

_FEW_VALUES = 1_000
_INDEXES_AT_A_TIME = 2**15
_HASH_MULTIPLIER = np.uint32(0x9E3779B1)
# Texts are hashed and then compared while they are still in the processor's cache.
_TEXTS_AT_A_TIME = 4_096


def remainder(values: Ints, divisor: int) -> Ints:
    """`values % divisor`, several times as fast: NumPy vectorises `//` but not `%`."""
    return values - values // divisor * divisor


def looked_up(table: NDArray[Any], index: Ints, first: int = 0) -> NDArray[Any]:
    """`table[index - first]`, without the 64-bit copy of the whole index that NumPy would make."""
    if np.size(index) <= _INDEXES_AT_A_TIME:
        return table.take(index - first if first else index)
    found = np.empty(len(index), table.dtype)
    for start in range(0, len(index), _INDEXES_AT_A_TIME):
        rows = slice(start, start + _INDEXES_AT_A_TIME)
        found[rows] = looked_up(table, index[rows], first)
    return found


class Edges:
    """Sorted numbers, among which to find many shuffled integers.

    A binary search mispredicts a branch at each step. This looks each value up in a table of
    equal buckets, then steps past the few edges inside its bucket, in a fifth of the time.
    """

    def __init__(self, edges: Floats | Ints) -> None:
        self._edges = np.ceil(edges).astype(np.int64) if edges.dtype.kind == "f" else edges

    def last_at_or_before(self, values: Ints) -> Ints:
        """`searchsorted(edges, values, "right") - 1`."""
        if len(values) < _FEW_VALUES or len(self._edges) < 2:
            return np.searchsorted(self._edges, values, side="right") - 1
        low, shift, table, next_edge, following = self._buckets
        bucket = values - low
        bucket >>= shift
        place = table.take(bucket, mode="clip")
        behind = np.flatnonzero(next_edge.take(bucket, mode="clip") <= values)
        while len(behind):
            place[behind] += 1
            behind = behind[following[place[behind] + 1] <= values[behind]]
        return place

    @cached_property
    def _buckets(self) -> tuple[np.int64, int, Ints, Ints, Ints]:
        # The first edge may be a stand-in, far below the others.
        low, high = np.int64(self._edges[1]) - 1, int(self._edges[-1])
        shift = int((high - low) // min(16 * len(self._edges), 2**17)).bit_length()
        table = np.searchsorted(self._edges, np.arange(low, high + 1, 1 << shift), "right") - 1
        table[0] = -1
        following = np.append(self._edges, np.iinfo(np.int64).max)
        return low, shift, table, following[table + 1], following


def last_at_or_before(edges: Floats | Ints, values: Ints) -> Ints:
    return Edges(edges).last_at_or_before(values)


def likely_places(known: Texts, texts: Texts) -> Ints:
    """Each text's place in `known`, which has the same dtype. Never a wrong place.

    -1 means that the text is not there or, rarely, that another there has its hash.
    """
    width = texts.itemsize // 4
    known_points, points = (
        np.ascontiguousarray(array).view(np.uint32).reshape(-1, width) for array in (known, texts)
    )
    telling = _telling_columns(known_points)
    table: NDArray[Any] = np.zeros(2**16, np.min_scalar_type(-len(known)))
    table[_hashes(known_points, telling)] = np.arange(len(known))
    places = np.empty(len(points), table.dtype)
    for start in range(0, len(points), _TEXTS_AT_A_TIME):
        block = points[start : start + _TEXTS_AT_A_TIME]
        place = table.take(_hashes(block, telling))
        differs = known_points.take(place, axis=0) != block
        if differs.any():
            place[np.flatnonzero(differs) // width] = -1
        places[start : start + _TEXTS_AT_A_TIME] = place
    return places.reshape(texts.shape)


def _telling_columns(points: NDArray[np.uint32]) -> list[int]:
    """A few character positions that tell the texts apart, so that the rest need no hashing."""

    def told_apart(columns: list[int]) -> int:
        return len(set(_hashes(points, columns).tolist()))

    chosen: list[int] = []
    while True:
        best = max(([*chosen, column] for column in range(points.shape[1])), key=told_apart)
        if chosen and told_apart(best) <= told_apart(chosen):
            return chosen
        chosen = best


def _hashes(points: NDArray[np.uint32], columns: list[int]) -> NDArray[np.uint32]:
    hashes = points[:, columns[0]] * _HASH_MULTIPLIER
    for column in columns[1:]:
        hashes += points[:, column]
        hashes *= _HASH_MULTIPLIER
    hashes >>= 16
    return hashes
