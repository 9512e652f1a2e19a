import random
from datetime import datetime, timedelta

import polars as pl

from lichun.civil import FIRST_YEAR, LAST_YEAR
from lichun.sheets.export.spelling import moment


def test_a_moment_is_spelt_as_python_spells_it():
    epoch = datetime(1970, 1, 1)
    # A birth's UTC and its solar clock may lie a day outside the supported years.
    first, last = (datetime(FIRST_YEAR - 1, 12, 30) - epoch, datetime(LAST_YEAR + 1, 1, 3) - epoch)
    span = range(int(first.total_seconds()), int(last.total_seconds()))
    seconds = [span[0], span[-1], -1, 0, 86_399, *random.Random(0).sample(span, 2_000)]
    spelt = pl.DataFrame({"s": [*seconds, None]}).select(moment(pl.col("s"), "Z")).to_series()
    expected = [(epoch + timedelta(seconds=s)).isoformat() + "Z" for s in seconds]
    assert spelt.to_list() == [*expected, None]
