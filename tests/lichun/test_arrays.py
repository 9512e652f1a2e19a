import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lichun.arrays import last_at_or_before, likely_places, looked_up, remainder


@given(st.integers(0, 99), st.integers(0, 300), st.integers(0, 40), st.sampled_from([int, float]))
def test_the_search_equals_numpys(seed, count, bits, kind):
    random = np.random.default_rng(seed)
    edges = np.sort(random.uniform(-(2**bits), 2**bits, count)).astype(kind)
    values = np.append(random.integers(-(2**bits), 2**bits, 2_000), edges.astype(int))
    expected = np.searchsorted(edges, values, side="right") - 1
    assert np.array_equal(last_at_or_before(edges, values), expected)


def test_the_search_takes_a_first_edge_far_below_the_others():
    edges, values = np.array([-(2**40), *range(0, 3000, 30)]), np.arange(-1500, 4000)
    expected = np.searchsorted(edges, values, side="right") - 1
    assert np.array_equal(last_at_or_before(edges, values), expected)


def test_a_long_index_is_looked_up_as_numpy_does():
    table, index = np.arange(50) * 3, np.random.default_rng(0).integers(7, 57, 70_001, np.int8)
    assert np.array_equal(looked_up(table, index, first=7), table[index - 7])


@given(st.lists(st.integers(-(2**31), 2**31 - 1)), st.integers(1, 100))
def test_the_remainder_equals_pythons(values, divisor):
    found = remainder(np.array(values, np.int32), divisor)
    assert found.tolist() == [value % divisor for value in values]


@given(st.lists(st.text(max_size=9), min_size=1), st.sampled_from(["<U9", ">U9", "U40"]))
def test_a_text_is_never_given_anothers_place(words, dtype):
    texts = np.array(words, dtype)[::-1]
    known = np.unique(texts[::2])
    places = likely_places(known, texts)
    assert known[places[places >= 0]].tolist() == texts[places >= 0].tolist()
    assert (places >= 0).any()


def test_more_texts_than_hashes_are_told_apart():
    texts = np.arange(100_000).astype(str)
    places = likely_places(texts[:70_000], texts)
    found = np.flatnonzero(places >= 0)
    assert np.array_equal(places[found], found)
    assert 35_000 < len(found) <= 2**16


def test_a_few_names_are_all_found():
    known = np.array(["Asia/Seoul", "Asia/Tokyo", "男", "女", ""])
    expected = np.random.default_rng(1).integers(len(known), size=20_000)
    assert np.array_equal(likely_places(known, known[expected]), expected)
