"""The rule for the palaces in docs/reading.md, in every year and for every pair of branches."""

from itertools import product

from lichun import Pillar
from lichun.pillars.reading.extra_pillars import body_palace, life_palace


def test_a_palace_is_the_years_month_with_its_branch():
    for year, month, hour in product(range(10), range(12), range(12)):
        # 甲 and 己 years open with 丙寅, 乙 and 庚 with 戊寅, and so on.
        first = Pillar.of((2 * year + 2) % 10, 2)
        by_branch = {(first + n).branch: (first + n).position for n in range(12)}
        assert life_palace(year, month, hour) == by_branch[(5 - month - hour) % 12]
        assert body_palace(year, month, hour) == by_branch[(month + hour + 1) % 12]
