import numpy as np
import pytest

import lichun
from lichun.pillars.blocks import BLOCK_ROWS

ROWS = 2 * BLOCK_ROWS + 7


def test_a_chart_does_not_depend_on_its_block():
    random = np.random.default_rng(4)
    born = np.sort(random.integers(0, 1e9, ROWS)).astype("M8[s]")
    options = {
        "tz": random.choice(["Asia/Seoul", "Europe/London", "8"], ROWS),
        "longitude": random.uniform(-180, 180, ROWS),
        "sex": random.choice(["male", "female", ""], ROWS),
        "time_basis": random.choice(["apparent", "clock"], ROWS),
    }
    whole = lichun.charts(born, **options)
    rows = np.r_[0:ROWS:97, BLOCK_ROWS - 1, BLOCK_ROWS, ROWS - 1]
    few = lichun.charts(born[rows], **{name: values[rows] for name, values in options.items()})
    assert len(whole) == ROWS
    for name, values in vars(few).items():
        if name != "places":
            np.testing.assert_array_equal(getattr(whole, name)[rows], values, name, strict=True)


def test_the_first_refusal_is_counted_from_the_first_block():
    born = np.full(ROWS, np.datetime64("1990-05-12T14:30"))
    born[[BLOCK_ROWS + 5, ROWS - 1]] = np.datetime64("1066-10-14")
    with pytest.raises(lichun.InputError, match=f"Birth {BLOCK_ROWS + 5}: The year 1066"):
        lichun.charts(born, "UTC")


def test_remembered_clocks_tell_an_abbreviation_from_its_offset():
    """New York kept summer time in July 1990, so EST is doubted and -05:00 is not."""
    zones = ("-05:00", "EST", "-05:00")
    warned = ["summer_time" in lichun.chart("1990-07-12 14:30", tz).warnings for tz in zones]
    assert warned == [False, True, False]


@pytest.mark.parametrize("count", [2_000, BLOCK_ROWS + 1])
def test_every_array_is_a_plain_buffer(count):
    found = vars(lichun.charts(np.datetime64("1990-01-01T00:00") + np.arange(count), "+08:00"))
    arrays = {name: v for name, v in found.items() if name not in ("place", "places")}
    assert [name for name, array in arrays.items() if not array.flags.c_contiguous] == []
