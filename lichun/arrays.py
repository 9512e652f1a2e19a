"""The NumPy array types in use, and the quick lookups that the chart kernel is built on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.signedinteger[Any]]
Bools = NDArray[np.bool_]
Texts = NDArray[np.str_]

_HASH_MULTIPLIER = np.uint32(0x9E3779B1)
# Texts are hashed and then compared while they are still in the processor's cache.
_TEXTS_AT_A_TIME = 4_096


def remainder(values: Ints, divisor: int) -> Ints:
    """`values % divisor`, several times as fast: NumPy vectorises `//` but not `%`."""
    return values - values // divisor * divisor


def last_at_or_before(edges: Floats | Ints, values: Ints) -> Ints:
    """`searchsorted(edges, values, "right") - 1`, five times as fast on many shuffled values.

    A binary search mispredicts a branch at each step. This looks each value up in a table of
    equal buckets, then steps past the few edges inside its bucket.
    """
    if len(values) < 1_000:
        return np.searchsorted(edges, values, side="right") - 1
    low, high = int(values.min()), int(values.max())
    shift = ((high - low) // min(len(values) // 4, 2**17)).bit_length()
    table = np.searchsorted(edges, np.arange(low, high + 1, 1 << shift), side="right") - 1
    following = np.append(edges, np.array(high + 1, edges.dtype))
    bucket = values - low
    bucket >>= shift
    place = table.take(bucket)
    behind = np.flatnonzero(following[table + 1].take(bucket) <= values)
    while len(behind):
        place[behind] += 1
        behind = behind[following[place[behind] + 1] <= values[behind]]
    return place


def likely_places(known: Texts, texts: Texts) -> Ints:
    """Each text's place in `known`, which has the same dtype. Never a wrong place.

    -1 means that the text is not there or, rarely, that another there has its hash.
    """
    width = texts.itemsize // 4
    known_points, points = (
        np.ascontiguousarray(array).view(np.uint32).reshape(-1, width) for array in (known, texts)
    )
    telling = _telling_columns(known_points)
    table = np.zeros(2**16, np.int32)
    table[_hashes(known_points, telling)] = np.arange(len(known))
    places = np.empty(len(points), np.int32)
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
