"""Against the output of qreki, as harimacode/harima-koyomi keeps it in test/list_answer.txt."""

from datetime import date

import lichun

# The last day of each lunar month and the first of the next, where the cycle of six jumps.
QREKI = """
2013-06-08 先負 2013-06-09 大安 2013-07-07 先負 2013-07-08 赤口 2013-08-06 大安 2013-08-07 先勝
2013-09-04 大安 2013-09-05 友引 2013-10-04 先勝 2013-10-05 先負 2013-11-02 先勝 2013-11-03 仏滅
2013-12-02 先負 2013-12-03 大安 2013-12-31 先負 2014-01-01 赤口 2014-01-30 大安 2014-01-31 先勝
2014-02-28 大安 2014-03-01 友引 2014-03-30 先勝 2014-03-31 先負 2014-04-28 先勝 2014-04-29 仏滅
"""


def test_both_ends_of_twelve_months():
    words = QREKI.split()
    for text, expected in zip(words[::2], words[1::2], strict=True):
        (day,) = lichun.day_almanac(date.fromisoformat(text), calendar="japan", lang="ja")
        assert day.rokuyo == expected, text
