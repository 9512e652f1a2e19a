"""The words around a date's numbers: its calendar, its weekday, and months and days by name."""

import unicodedata
from enum import IntEnum

from lichun.parsing.eras import with_one_year
from lichun.parsing.numerals import NUMERAL, with_digits
from lichun.parsing.refusals import refusal
from lichun.parsing.text import pattern, take
from lichun.parsing.words import LEAP, LUNAR, PLAIN_MONTH, SOLAR


class Reckoning(IntEnum):
    """What a date's own text says of its calendar."""

    UNSAID = 0
    SOLAR = 1
    LUNAR = 2
    DOUBTFUL = 3
    """Worded as lunar dates are (五月十五), with nothing that only they have."""


_VIETNAMESE_MONTHS = {
    **{"muoi mot": 11, "muoi hai": 12, "gieng": 1, "mot": 1, "hai": 2, "ba": 3, "tu": 4},
    **{"nam": 5, "sau": 6, "bay": 7, "tam": 8, "chin": 9, "muoi": 10, "chap": 12},
}
_LUNAR_MONTHS = {"正": 1, "冬": 11, "腊": 12, "臘": 12, "정": 1, "동짓": 11, "섣": 12}

_WEEKDAY = (
    r"\b(?:thu (?:hai|ba|tu|nam|sau|bay|[2-7](?![0-9]| ?[-/.a-z]))|chu nhat"
    r"|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
    r"|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|(?:lun|mar|mercre|jeu|vendre|same)di"
    r"|dimanche|lunes|martes|miercoles|jueves|viernes|sabado|domingo)\b\.?"
    r"|(?:星期|礼拜|禮拜|周|週)[一二三四五六日天]|[月火水木金土日]曜日?|[월화수목금토일]요일"
    r"|\([月火水木金土日一二三四五六월화수목금토일]\)"
)
_PILLAR = (
    "(?:[甲乙丙丁戊己庚辛壬癸][子丑寅卯辰巳午未申酉戌亥]"
    "|[갑을병정무기경신임계][자축인묘진사오미신유술해])"
)
_YEAR_NAME = (
    rf"(?:^|(?<=[年년])) ?{_PILLAR}[年년]|\(?{_PILLAR}(?:[年년]?\)|(?=[年년]))"
    r"|(?:\((?:nam )?|(?<=nam ))(?:giap|at|binh|dinh|mau|ky|canh|tan|nham|quy) "
    r"(?:t[yi]|suu|dan|mao|thin|巳|ngo|mui|than|dau|tuat|hoi)\b\)?"
)
# C's and Twitter's order: May 12 14:30:00 +0800 1990.
_YEAR_AFTER_TIME = r"^([a-z]+ [0-9]{1,2}) ([0-9]{1,2}:[0-9:]+(?: [-+a-z0-9]+)?) ([0-9]{4})$"
# Only beside a date is one character enough to name a calendar.
_SHORT_LUNAR = (
    r"^[农農阴陰旧舊](?=[ :.)]*[0-9一二民昭平])|(?<![^0-9日号號 ])[农農阴陰旧舊음](?= |$)"
)
_SHORT_SOLAR = (
    r"^[公阳陽国國新](?=[ :.)]*[0-9一二民昭平])|(?<![^0-9日号號 ])[公阳陽양](?= |$)|\bduong\b"
)
_AGE = (
    r"\( ?[满滿満만]? ?[0-9]{1,3} ?(?:周?[岁歲歳才]|[세살]|tuoi|y/?o\b|years? old) ?\)"
    r"|\(aged? [0-9]{1,3}\)"
)
_LIST = r"^\[([0-9]{4}), ?([0-9]{1,2}), ?([0-9]{1,2})\]$"
"""As Java writes a date in JSON."""
_LABEL = (
    r"^ ?(?:出生日期|出生年月日|生年月日|出?生[于於]|生日|誕生日|생년월일|생일"
    r"|(?:date of birth|birthday|dob|born(?: on)?)\b)"
)


def without_words(text: str, typed: str) -> tuple[str, Reckoning, bool]:
    """Folded text with its numbers in digits, what it says of its calendar, and if it is leap."""
    if not pattern("[^-0-9t:/. 年月日]").search(text):
        return text, Reckoning.UNSAID, False
    # Koreans mark a lunar date with (-), but others may mean by it that the time is unknown.
    minus, text = take(r"\(-\)", text)
    _, text = take(f"{_WEEKDAY}|{_AGE}", pattern(_LIST).sub(r"\1-\2-\3", text))
    leap, text = take(LEAP, text)
    # Without its accent, Vietnam's âm is the a.m. of a time.
    accented = r"|\bam\b(?!.*\bam\b)" * ("âm" in unicodedata.normalize("NFC", typed).lower())
    lunar, text = take(f"{LUNAR}|{PLAIN_MONTH}|{_SHORT_LUNAR}{accented}", text)
    solar, text = take(rf"{SOLAR}|{_SHORT_SOLAR}|\(\+\)", text)
    _, text = take(rf"公元|西元|西暦|서기|{_YEAR_NAME}|\b(?:sinh|ngay|le)\b", text)
    text = pattern(r"[(\[][ ,/]*[)\]]").sub("", text)
    # What is left of 农历：or 음) before the date.
    text = pattern(r"^[ :)]+").sub("", pattern(_LABEL).sub("", text))
    text = pattern("元(?=[年月]|[-/.][0-9])").sub("1", text)
    worded_so = pattern(f"月 ?{NUMERAL}+(?!{NUMERAL}| ?[日号號])").search(text)
    lunar_words = pattern(
        r"月 ?初|月 ?[廿卅](?!.?[日号號])|[正冬腊臘]月|정월|동짓달|섣달|\bm[uo]ng ?[0-9]"
        r"|thang (?:gieng|chap)"
    ).search(text)
    lunar = lunar or leap or (bool(lunar_words) and not solar)
    if lunar and solar:
        raise refusal("lunar_and_solar", typed)
    text = pattern("([正冬腊臘정섣]|동짓)[月월달]").sub(lambda m: f"{_LUNAR_MONTHS[m[1]]}月", text)
    text = pattern(rf"(?<=thang )(?:{'|'.join(_VIETNAMESE_MONTHS)})\b").sub(
        lambda m: str(_VIETNAMESE_MONTHS[m[0]]), text
    )
    text = pattern(r"(?<=[a-z][0-9]{4}):").sub(" ", text)  # SAS writes 12MAY1990:14:30
    text = with_digits(pattern(r"(?<=月) ?初|\bm[uo]ng ?").sub("", text))
    text = pattern(_YEAR_AFTER_TIME).sub(r"\1 \3 \2", " ".join(text.split()).strip(", "))
    if "(" in text:
        text = with_one_year(text, typed)
    if lunar or solar:
        return text, Reckoning.LUNAR if lunar else Reckoning.SOLAR, leap
    return text, Reckoning.DOUBTFUL if worded_so or minus else Reckoning.UNSAID, False
