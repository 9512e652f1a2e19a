"""The NumPy array types in use, and the search that the chart kernel is built on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.signedinteger[Any]]
Bools = NDArray[np.bool_]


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
    place = table[(values - low) >> shift]
    following = np.append(edges, np.array(high + 1, edges.dtype))
    behind = np.flatnonzero(following[place + 1] <= values)
    while len(behind):
        place[behind] += 1
        behind = behind[following[place[behind] + 1] <= values[behind]]
    return place
