"""The headers and the words for occasions in a pasted table, in the six languages.

The patterns are for folded text: in lower case, and without accents.
"""

import re
from enum import Enum, auto

from feeds.families.people import Occasion
from feeds.families.rows import Reckoning
from lichun.parsing.words import LEAP, LUNAR, SOLAR, read_reckoning


class Role(Enum):
    TITLE = auto()
    DATE = auto()
    YEAR = auto()
    MONTH = auto()
    DAY = auto()
    LEAP = auto()
    OCCASION = auto()
    OTHER = auto()


_OCCASIONS = {
    Occasion.MEMORIAL: (
        "memorial(?: day)?|death(?: anniversary| day)?|died|忌日|忌辰|祭日|逝世|去世|命日|没年月日"
        "|기일|제사|제삿날|사망일?|(?:ngay |dam )?gio|ngay mat"
    ),
    Occasion.BIRTHDAY: (
        "birth ?day|birth|born|dob|生日|生辰|出生|[寿壽]辰|誕生日|生年月日|생신|생일|생년월일"
        "|sinh nhat|ngay sinh"
    ),
    Occasion.OTHER: (
        "other|(?:wedding )?anniversary|wedding|其他|其它|(?:[结結]婚)?[纪紀記]念日|その他|기타"
        "|(?:결혼 ?)?기념일|khac|(?:ngay )?ky niem|ngay cuoi"
    ),
}
_ROLES = {
    Role.YEAR: "year|年份?|[년연]도?|nam",
    Role.MONTH: "month|月份?|월|thang",
    Role.DAY: "day|日|일|ngay",
    Role.TITLE: (
        "(?:full |first |given |last |family |sur)?name|title|who|person|姓名|名字|名[称稱]"
        "|[称稱][呼谓謂]|家人|氏名|お?名前|이름|성명|성함|호칭|(?:ho (?:va )?)?ten|nguoi"
    ),
    Role.OCCASION: "occasion|event|kind|type|[类類][别別型]|種[別類]|事[项項由]|구분|종류|dip|loai",
}
_DATE = "date|when|日期|日子|日付|年月日|날짜|일자|ngay"


def occasion_named(folded: str) -> Occasion | None:
    """If the text is nothing but an occasion, perhaps with its calendar: lunar birthday."""
    rest = _without_reckoning(folded)
    return next((key for key, words in _OCCASIONS.items() if re.fullmatch(words, rest)), None)


def occasion_within(folded: str) -> Occasion | None:
    for occasion, words in _OCCASIONS.items():
        if re.search(f"(?<![a-z])(?:{words})(?![a-z])", folded):
            return occasion
    return None


def reckoning_named(folded: str) -> Reckoning:
    """If the text is nothing but a calendar, perhaps with an occasion."""
    found = read_reckoning(folded)
    if found is None:
        return reckoning_within(folded) if occasion_named(folded) else Reckoning.UNSAID
    is_lunar, is_leap = found
    return Reckoning.LEAP if is_leap else Reckoning.LUNAR if is_lunar else Reckoning.GREGORIAN


def reckoning_within(folded: str) -> Reckoning:
    """A header that names both calendars, or hedges, settles nothing."""
    is_lunar, is_solar = (bool(re.search(words, folded)) for words in (LUNAR, SOLAR))
    if is_lunar == is_solar or re.search(r"\b(?:not|non|if|neu|khong)\b|[非不如若*]", folded):
        return Reckoning.UNSAID
    return Reckoning.LUNAR if is_lunar else Reckoning.GREGORIAN


def role_of(header: str) -> Role:
    if re.search(LEAP, header) and not re.search(_DATE, header):
        return Role.LEAP
    rest = _without_reckoning(header)
    part = re.sub("of birth|birth(?= )|出生|출생| sinh(?<!ngay sinh)", "", rest).strip()
    for role, words in _ROLES.items():
        if re.fullmatch(words, part):
            return role
    is_date = re.search(_DATE, header) or occasion_within(header) or rest != header
    return Role.DATE if is_date else Role.OTHER


def _without_reckoning(folded: str) -> str:
    return re.sub(f"{LUNAR}|{SOLAR}|[()?:_]", " ", folded).strip()
