"""What a remark says that bears on its row's chart. The lists are model-written."""

import re
from enum import Enum, auto

from lichun.parsing.numerals import with_digits
from lichun.parsing.periods import Period, take_period
from lichun.parsing.text import any_of, fold, pattern, take
from lichun.parsing.words import LEAP, LUNAR, SOLAR, read_reckoning
from lichun.sheets.rows.zone_words import ZONE_WORDS

BIRTH = any_of(
    "birth brth born natal sinh ra_doi chao_doi geb geboren geburts* naissance nacimiento",
    """出生 出世 [诞誕降]生 生誕 生辰 生まれ 落地 娩出 生下 本命(?![年佛卦])
    [点點时時候]生的? 태어[난나났] 출생 탄생""",
)
SUMMER_TIME = (
    r"\bdst\b|daylight|summer ?time|夏令[时時]|日光節約|サマータイム|[서썸]머 ?타임|gio mua he"
)
_AROUND_A_MARK = any_of(
    "this it is a the date dob birthday birth by in per day la ngay sinh theo",
    """出生日期 生年月日 생년월일 生日 日期 [这這]个? 此 [是为為按的] 日付 です [はで] 생일
    날짜 기준 입니다 이에요 임 [은는이]""",
)
_KEEPING = any_of(
    """celebrat* observ* keeps? prefer* wants? likes? remind* greeting* cards? gifts? cakes? party
    send new_year festival holiday* to_chuc mung qua tet nhac thich gio_(?:ong|ba|bo|me)""",
    """[过過] [庆慶] 祝 提醒 [礼禮] 蛋糕 [贺賀] 新年 春[节節] 正月休 [习習][惯慣] 喜[欢歡]
    希望 챙 [쇠쇰쇱] 지[냄내] 축하 선물 알림 설날? 제사""",
)
_OF_ANOTHER = any_of(
    """wife husband spouse partner sons? daughters? (?:mother|father|mum|mom|dad)'s wedding marri*
    vo chong""",
    """妻 丈夫 老[公婆] 配偶 [儿兒]子 女[儿兒] 孩子 [父母][亲親]?[的の生] 婚 忌 命日 息子 娘
    남편 아내 배우자 아들 딸 결혼 기일""",
)
_CONVERTED = any_of(
    "converted da_(?:doi|quy_doi|chuyen)",
    "已[换換转轉改] [换換]算[过過后後済] 変換済 [변환]환?산?[함됨완]",
)
_ELSEWHERE = any_of(
    "call* contact* reach* live* living now moved based meeting* work* lien_he goi song hien",
    "[联聯][系繫絡] [现現][在居住] 目前 居住 移[民居住] 連絡 在住 [电電][话話] 연락 거주 현재 전화",
)
THE_DATE = any_of(
    "dates? dob birthdays? ngay", "生日 日期 日子 日付 生年月日 생일 생신 날짜 생년월일"
)
_BRIEF_BYTES = 24
_NEGATED = any_of("not non no khong", "不是 非 ではな じゃな 아[님닌니닙]")
_A_DAY = r"[0-9] ?[-/.月월] ?[0-9]|月 ?[初十廿二三]|mung [0-9]|[0-9] thang"
_A_MONTH = "[历曆暦력] ?(?:[0-9]{1,2}|[正腊臘一二三四五六七八九十]{1,2})[月월](?!出?生|생)"
_PERIOD_WORDS = any_of(
    "[ap]\\.?m afternoon evening night morning chieu toi dem trua sang",
    "[上中下]午 晚 夜 午後 夕方 昼 凌晨 오후 저녁 밤 낮 새벽",
)
_AROUND_A_PERIOD = any_of(
    "it is was time in the at according to mum mom mother says said buoi luc gio vao me noi theo",
    """[时時][间間刻] [是为為的はにで] です 시간 [은에임] 입니다 [妈媽]+ 母[亲親]? [据據说說] 曰く
    엄마 말로는""",
)
_UNKNOWN = "unknown|not known|missing|不[详詳明]|未知|모름|미상|불명|khong (?:ro|biet|nho)"
_PART = "year|month|day|date|dob|birthday|[年月日]份?|日期|[년연]도|생년|[월일]|날짜|nam|thang|ngay"
_NO_BIRTH = (
    rf"(?:^|[,;(] ?|birth |exact |出?生|具[体體]|正確な)(?:{_PART})(?:[ /,]*(?:and )?(?:{_PART}))*"
    rf"(?: of birth| sinh| is)?[ はが은는]?(?:{_UNKNOWN})"
    r"|(?:khong (?:ro|biet|nho)|chi (?:biet|nho|co)) (?:ngay|thang|nam)"
    r"|(?:only|只知道?|[仅僅]知?) ?(?:the )?(?:year|年)|year only|年のみ|[년연]도만"
    r"|(?:placeholder|dummy|default) (?:date|year|dob)"
    r"|not (?:yet )?born|unborn|[未没沒]出生|chua sinh|출[산생] ?예정"
    r"|^\W*(?:due date|due|edd|[预預][产產]期|(?:出産)?予定日|예정일|(?:ngay )?du sinh)\W*$"
)
_REALLY = any_of(
    "actual* real really should_be wrong thuc_te that dung_la",
    "[实實][际際为為] 真[实實] [应應][为為该該是] 有[误誤] 正しくは 本当 実際 실제 진짜",
)
_A_DATE_OR_TIME = r"[0-9]{4}|[0-9]{1,2}(?:[-/.:][0-9]| ?[月월点點時시]| [a-z]{3,9} [0-9]{4})"

_CORRECTS = (
    rf"(?:{_REALLY})(?:{BIRTH}|{_AROUND_A_MARK}|\W|on|was|time|[时時][间間]){{0,8}}"
    rf"(?:{_A_DATE_OR_TIME})"
)

REMARK_WORDS = "|".join((_PERIOD_WORDS, ZONE_WORDS, _NO_BIRTH, _REALLY, SUMMER_TIME))
"""Matches any folded remark that may bear on a chart in another way than by its calendar."""


class Said(Enum):
    """What a remark says of the calendar of its row's date."""

    NOTHING = auto()
    """It gives the same day in the other calendar, or says which birthday is kept."""
    SOLAR = auto()
    LUNAR = auto()
    LUNAR_LEAP = auto()
    UNCLEAR = auto()


def bears_on_a_chart(words: str) -> bool:
    about = f"{REMARK_WORDS}|{LUNAR}|{SOLAR}|{LEAP}"
    return bool(pattern(about).search(fold(words)))


def calendar_said(words: str) -> Said:
    """For a remark that names a calendar."""
    folded = fold(words)
    bare = take(rf"{_AROUND_A_MARK}|[^\w\s]", pattern(r"\((.)\)").sub(r"\1", folded))[1]
    if found := read_reckoning(bare):
        lunar, leap = found
        return Said.LUNAR_LEAP if leap else Said.LUNAR if lunar else Said.SOLAR
    aside = pattern(f"{_KEEPING}|{_OF_ANOTHER}|{_CONVERTED}|{_A_DAY}|{_A_MONTH}").search(folded)
    if aside:
        return Said.NOTHING
    brief = len(take(f"{LUNAR}|{SOLAR}", folded)[1].encode()) <= _BRIEF_BYTES
    return Said.UNCLEAR if brief or pattern(f"{BIRTH}|{THE_DATE}").search(folded) else Said.NOTHING


def tells_of_keeping(words: str) -> bool:
    """As "the whole family celebrates lunar birthdays" does."""
    return bool(pattern(_KEEPING).search(fold(words)))


def denies(words: str) -> bool:
    return bool(pattern(_NEGATED).search(fold(words)))


def day_said(words: str) -> tuple[int, int] | None:
    """The month and day in a remark such as 农历4月18日."""
    found = re.search(
        "(?<![0-9])([0-9]{1,2}) ?[-/.月월] ?([0-9]{1,2})(?![0-9])",
        with_digits(fold(words).replace("月初", "月")),
    )
    return (int(found[1]), int(found[2])) if found else None


def period_said(words: str) -> Period | None:
    """The part of the day in 下午 or "born at night", but not in "call in the evening"."""
    for clause in pattern("[,;]").split(fold(words)):
        period, rest = take_period(clause)
        if not period or period.word in ("a", "p", "sa", "ch"):
            continue
        if period.word == "toi" and "tôi" in words.lower() and "tối" not in words.lower():
            continue  # "I", and not the evening
        bare = not take(rf"{_AROUND_A_PERIOD}|[\W0-9点點时時시分분h]", rest)[1]
        if bare or pattern(f"{BIRTH}|生的?$").search(rest):
            return period
    return None


def is_beside_the_point(words: str) -> bool:
    """As "call after five, Eastern time" does, and a zone's name alone may. Or of a spouse."""
    folded = fold(words)
    said = pattern(_ELSEWHERE).search(folded) or pattern("[a-z]+/[a-z_/]+").fullmatch(folded)
    of_birth = pattern(BIRTH).search(folded)
    return bool((said and not of_birth) or pattern(_OF_ANOTHER).search(folded))


def doubts_the_date(words: str) -> bool:
    """Whether it says that the date is a stand-in or is yet to come, or gives the true one."""
    if pattern(_OF_ANOTHER).search(folded := fold(words)):
        return False
    corrects = pattern(_CORRECTS).search(folded)
    return bool(corrects or pattern(_NO_BIRTH).search(folded))
