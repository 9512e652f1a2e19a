"""The cycle of sixty. Position n has stem n mod 10 and branch n mod 12; 0 is 甲子."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from lichun.civil import day_number
from lichun.errors import InputError
from lichun.texts import text

STEMS = "甲乙丙丁戊己庚辛壬癸"
BRANCHES = "子丑寅卯辰巳午未申酉戌亥"

PILLAR_NAMES = np.array([STEMS[n % 10] + BRANCHES[n % 12] for n in range(60)] + [""])
"""Index it with an array of positions. -1, for no pillar, gives the empty string."""

DAY_ZERO = day_number(date(1949, 10, 1))
"""A 甲子 day."""

# Elements count wood, fire, earth, metal, water: each one feeds the next.
BRANCH_ELEMENTS = (4, 2, 0, 0, 2, 1, 1, 2, 3, 3, 2, 4)

_HIDDEN_STEMS = (
    *("癸", "己癸辛", "甲丙戊", "乙", "戊乙癸", "丙庚戊"),
    *("丁己", "己丁乙", "庚壬戊", "辛", "戊辛丁", "壬甲"),
)
# The branch at which each stem is at its first stage, 长生.
_BIRTH_BRANCHES = "亥午寅酉寅酉巳子申卯"


@dataclass(frozen=True)
class Pillar:
    """Stems, branches, elements, gods and stages index the lists of `lichun.locales.names`."""

    position: int

    @classmethod
    def of(cls, stem: int, branch: int) -> "Pillar":
        if stem % 2 != branch % 2:
            raise InputError(
                text(
                    "calendars.mixed_pair",
                    "{pair} is no pillar: "
                    "pair a yang stem with a yang branch, or a yin stem with a yin branch.",
                    pair=STEMS[stem] + BRANCHES[branch],
                )
            )
        return cls((6 * stem - 5 * branch) % 60)

    @classmethod
    def of_day(cls, day: date) -> "Pillar":
        return cls((day_number(day) - DAY_ZERO) % 60)

    def __str__(self) -> str:
        return STEMS[self.stem] + BRANCHES[self.branch]

    def __add__(self, steps: int) -> "Pillar":
        return Pillar((self.position + steps) % 60)

    @property
    def stem(self) -> int:
        return self.position % 10

    @property
    def branch(self) -> int:
        return self.position % 12

    @property
    def elements(self) -> tuple[int, int]:
        """The stem's and the branch's."""
        return self.stem // 2, BRANCH_ELEMENTS[self.branch]

    @property
    def hidden_stems(self) -> list[int]:
        """The main one first."""
        return [STEMS.index(stem) for stem in _HIDDEN_STEMS[self.branch]]

    @property
    def nayin(self) -> int:
        return self.position // 2

    @property
    def void_branches(self) -> tuple[int, int]:
        """The two branches that this pillar's run of ten leaves out."""
        first = (self.branch - self.stem + 10) % 12
        return first, first + 1


def ten_god(day_stem: int, stem: int) -> int:
    """Two for each step round the elements from the day stem's: same polarity, then opposite."""
    return (stem // 2 - day_stem // 2) % 5 * 2 + (stem + day_stem) % 2


def stage(day_stem: int, branch: int) -> int:
    """Which of the twelve stages a stem is at in a branch. Yin stems run backward."""
    direction = -1 if day_stem % 2 else 1
    return (branch - BRANCHES.index(_BIRTH_BRANCHES[day_stem])) * direction % 12
