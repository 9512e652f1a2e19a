"""Years counted from an era: Japan's reigns, Taiwan's Minguo and Korea's Dangi."""

from typing import NamedTuple

from lichun.parsing.refusals import refusal
from lichun.parsing.text import pattern


class Era(NamedTuple):
    name: str
    spellings: tuple[str, ...]
    year_zero: int
    first: tuple[int, int, int] = (0, 0, 0)
    last: tuple[int, int, int] = (9999, 12, 31)


# Registers date 1912-07-30 and 1926-12-25 in either of the eras that met on those days.
_ERAS = (
    Era("Meiji", ("明治", "明", "meiji", "m"), 1867, (1868, 1, 1), (1912, 7, 30)),
    Era("Taishō", ("大正", "大", "taisho", "t"), 1911, (1912, 7, 30), (1926, 12, 25)),
    Era("Shōwa", ("昭和", "昭", "showa", "s"), 1925, (1926, 12, 25), (1989, 1, 7)),
    Era("Heisei", ("平成", "平", "heisei", "h"), 1988, (1989, 1, 8), (2019, 4, 30)),
    Era("Reiwa", ("令和", "令", "reiwa", "r"), 2018, (2019, 5, 1)),
    Era(
        "Minguo",
        ("中華民國", "中华民国", "民國", "民国", "民", "minguo", "roc"),
        1911,
        (1912, 1, 1),
    ),
    Era("Dangi", ("단기", "檀紀"), -2333),
)
_BY_SPELLING = {spelling: era for era in _ERAS for spelling in era.spellings}
_BEFORE_MINGUO = ("民國前", "民国前", "民前")
_JAPAN_GREGORIAN_FROM = 1873

ERA = "|".join(sorted((*_BY_SPELLING, *_BEFORE_MINGUO), key=len, reverse=True))
LAST_BARE_MINGUO_YEAR = 150
"""A three-digit year up to this is read as Minguo; one such as 199 is a slip of the finger."""

_IN_ERA = rf"(?P<era>{'|'.join(_BY_SPELLING)}) ?(?P<count>[0-9]{{1,3}})"
_BOTH_YEARS = (
    rf"(?P<common>[0-9]{{4}}) ?年? ?\({_IN_ERA} ?年?\) ?年?",
    rf"(?<![a-z]){_IN_ERA} ?年? ?\((?P<common>[0-9]{{4}}) ?年?\) ?年?",
)


def with_one_year(folded: str, typed: str) -> str:
    """Rewrite a year that is given both ways, as 1990年(平成2年) or 平成2(1990)年."""
    for form in _BOTH_YEARS:
        if match := pattern(form).search(folded):
            if _BY_SPELLING[match["era"]].year_zero + int(match["count"]) != int(match["common"]):
                raise refusal("two_years", typed)
            unit = "年" if "年" in match[0] else ""
            return folded.replace(match[0], match["common"] + unit)
    return folded


def common_year(spelling: str, year: int, month: int, day: int, lunar: bool) -> int:
    """The Gregorian year of a date in an era, which must hold that date."""
    if spelling in _BEFORE_MINGUO:
        if year < 1:
            raise refusal("before_minguo")
        return 1912 - year
    era = _BY_SPELLING[spelling]
    common = era.year_zero + year
    if year > 999 and era.year_zero > 0:
        raise refusal("no_such_era_year", era=era.name, year=year)
    # A lunar month and day cannot be compared with the day on which an era began.
    size = 1 if lunar else 3
    if not era.first[:size] <= (common, month, day)[:size] <= era.last[:size]:
        early = (common, month, day) < era.first
        edge = "{}-{:02}-{:02}".format(*(era.first if early else era.last))
        raise refusal(
            "before_era" if early else "after_era",
            era=era.name,
            year=year,
            day=f"{month:02}-{day:02}",
            edge=edge,
        )
    if era.name == "Meiji" and common < _JAPAN_GREGORIAN_FROM and not lunar:
        raise refusal("early_meiji")
    return common
