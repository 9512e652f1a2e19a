import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lichun.arrays import last_at_or_before


@given(st.integers(0, 99), st.integers(0, 300), st.integers(0, 40), st.sampled_from([int, float]))
def test_it_equals_numpys_search(seed, count, bits, kind):
    random = np.random.default_rng(seed)
    edges = np.sort(random.uniform(-(2**bits), 2**bits, count)).astype(kind)
    values = np.append(random.integers(-(2**bits), 2**bits, 2_000), edges.astype(int))
    expected = np.searchsorted(edges, values, side="right") - 1
    assert np.array_equal(last_at_or_before(edges, values), expected)
