"""Each country's calendar, declared once: its years, meridian, zones, words and festivals.

To add one, append its name to `CalendarName`, declare it in `TRADITIONS`, name it in
`lichun.locales.english_names`, and add its code to the `chart_results` view in a migration.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from lichun.calendars.festival_rules import (
    FromTerm,
    OnGregorianDate,
    OnLunarDate,
    OnYearsLastDay,
    Rule,
)
from lichun.choices import CalendarName


@dataclass(frozen=True)
class Tradition:
    first_year: int
    hours_east: Mapping[date, float]
    """The meridian from each date on. Before the first, the calendar was that of Beijing."""
    zones: tuple[str, ...]
    """Where it is the usual calendar. The first is its home zone."""
    lunar_marks: str
    """A pattern for the words, folded, by which its language marks a date as lunar."""
    festivals: Mapping[str, Rule]
    issued_starts: Mapping[date, date] = field(default_factory=dict)
    """Months that began on another day than the rule's."""
    disputed_months: tuple[tuple[int, int], ...] = ()
    """The lunar year and month of those on whose first day published tables disagree."""


# The keys are part of the feeds' UIDs: never rename one.
_CHINA: dict[str, Rule] = {
    "chunjie": OnLunarDate(1, 1),
    "yuanxiao": OnLunarDate(1, 15),
    "longtaitou": OnLunarDate(2, 2),
    "shangsi": OnLunarDate(3, 3),
    "qingming": FromTerm("qingming"),
    "fodan": OnLunarDate(4, 8),
    "duanwu": OnLunarDate(5, 5),
    "qixi": OnLunarDate(7, 7),
    "zhongyuan": OnLunarDate(7, 15),
    "zhongqiu": OnLunarDate(8, 15),
    "chongyang": OnLunarDate(9, 9),
    "hanyi": OnLunarDate(10, 1),
    "xiayuan": OnLunarDate(10, 15),
    "dongzhi": FromTerm("dongzhi"),
    "laba": OnLunarDate(12, 8),
    "xiaonian-north": OnLunarDate(12, 23),
    "xiaonian-south": OnLunarDate(12, 24),
    "chuxi": OnYearsLastDay(),
}
_KOREA: dict[str, Rule] = {
    "seollal": OnLunarDate(1, 1),
    "daeboreum": OnLunarDate(1, 15),
    "samjinnal": OnLunarDate(3, 3),
    "hansik": FromTerm("dongzhi", 105, years_before=1),
    "chopail": OnLunarDate(4, 8),
    "dano": OnLunarDate(5, 5),
    "yudu": OnLunarDate(6, 15),
    # The third and fourth 庚 days from the summer solstice, and the first from Liqiu.
    "chobok": FromTerm("xiazhi", 20, stem="庚"),
    "jungbok": FromTerm("xiazhi", 30, stem="庚"),
    "malbok": FromTerm("liqiu", stem="庚"),
    "chilseok": OnLunarDate(7, 7),
    "baekjung": OnLunarDate(7, 15),
    "chuseok": OnLunarDate(8, 15),
    "jungyangjeol": OnLunarDate(9, 9),
    "dongji": FromTerm("dongzhi"),
    "seotdal-geumeum": OnYearsLastDay(),
}
_VIETNAM: dict[str, Rule] = {
    "tet": OnLunarDate(1, 1),
    "than-tai": OnLunarDate(1, 10),
    "nguyen-tieu": OnLunarDate(1, 15),
    "han-thuc": OnLunarDate(3, 3),
    "thanh-minh": FromTerm("qingming"),
    "hung-vuong": OnLunarDate(3, 10),
    "phat-dan": OnLunarDate(4, 15),
    "doan-ngo": OnLunarDate(5, 5),
    "vu-lan": OnLunarDate(7, 15),
    "trung-thu": OnLunarDate(8, 15),
    "trung-cuu": OnLunarDate(9, 9),
    "trung-thap": OnLunarDate(10, 10),
    "ha-nguyen": OnLunarDate(10, 15),
    "ong-tao": OnLunarDate(12, 23),
    "giao-thua": OnYearsLastDay(),
}
# Japan moved New Year and the five sekku to the same numbers in the Gregorian calendar, and Obon
# (in most regions) to one month later. Moon viewing needs the moon, and so stayed lunar.
_JAPAN: dict[str, Rule] = {
    "shogatsu": OnGregorianDate(1, 1),
    "nanakusa": OnGregorianDate(1, 7),
    "kyushogatsu": OnLunarDate(1, 1),
    "setsubun": FromTerm("lichun", -1),
    "hinamatsuri": OnGregorianDate(3, 3),
    "haru-higan-iri": FromTerm("chunfen", -3),
    "shunbun": FromTerm("chunfen"),
    # Lichun itself is the first of the 88 nights and of the 210 days.
    "hachijuhachiya": FromTerm("lichun", 87),
    "tango": OnGregorianDate(5, 5),
    "tanabata": OnGregorianDate(7, 7),
    "obon": OnGregorianDate(8, 15),
    "nihyakutoka": FromTerm("lichun", 209),
    "choyo": OnGregorianDate(9, 9),
    "aki-higan-iri": FromTerm("qiufen", -3),
    "shubun": FromTerm("qiufen"),
    "jugoya": OnLunarDate(8, 15),
    "jusanya": OnLunarDate(9, 13),
    "tokanya": OnLunarDate(10, 10),
    "shichigosan": OnGregorianDate(11, 15),
    "toji": FromTerm("dongzhi"),
    "omisoka": OnGregorianDate(12, 31),
}

DEFAULT_CALENDAR = CalendarName.CHINA
TRADITIONS = {
    CalendarName.CHINA: Tradition(
        first_year=1645,
        hours_east={date(1929, 1, 1): 8},
        zones=("Asia/Shanghai", "Asia/Urumqi", "Asia/Hong_Kong", "Asia/Macau", "Asia/Taipei"),
        lunar_marks="[阴陰旧舊夏老古黄黃][历曆歷]|[农農]|chinese",
        festivals=_CHINA,
    ),
    CalendarName.KOREA: Tradition(
        first_year=1900,
        hours_east={date(1912, 1, 1): 9, date(1954, 3, 21): 8.5, date(1961, 8, 10): 9},
        zones=("Asia/Seoul", "Asia/Pyongyang"),
        lunar_marks=r"음력|\(음\)|^음|음$|윤(?:달|월| ?[0-9])|^윤$|평달|정월|동짓달|섣달|[0-9 ]음 ",
        festivals=_KOREA,
    ),
    CalendarName.VIETNAM: Tradition(
        first_year=1900,
        hours_east={date(1929, 1, 1): 8, date(1968, 1, 1): 7},
        zones=("Asia/Ho_Chi_Minh", "Asia/Hanoi"),
        lunar_marks=(
            r"(?<![a-z])(?:am lich|lich am|al|nhuan|m[uo]ng ?[0-9]+|thang (?:gieng|chap))(?![a-z])"
            r"|(?:^|sinh |ngay |[-/.][0-9]{4} )\(?am\)?$"
        ),
        festivals=_VIETNAM,
        # By the tables of Hồ Ngọc Đức and of when_exe, which agree on the first and not on these.
        issued_starts={date(1925, 1, 24): date(1925, 1, 25)},
        disputed_months=((1927, 10), (1953, 7)),
    ),
    CalendarName.JAPAN: Tradition(
        first_year=1900,
        hours_east={date(1888, 1, 1): 9},
        zones=("Asia/Tokyo",),
        lunar_marks="[旧陰]暦|きゅうれき",
        festivals=_JAPAN,
    ),
}
LOCAL = Tradition(first_year=1900, hours_east={}, zones=(), lunar_marks="", festivals=_CHINA)
"""`local` takes its meridian from the zone that is asked for."""
