"""What a header, a title or a sheet's name says of the calendar of the dates below it."""

import re
from enum import Enum, auto

from lichun.parsing.text import pattern, take
from lichun.parsing.words import LUNAR, SOLAR
from lichun.sheets.columns.context_words import FILLER

_AFTER_DAY = r"(?:(?<=sinh )|(?<=ngay )|(?<=/ )|\()"
_LUNAR = rf"(?:{LUNAR}|{_AFTER_DAY}am(?:\)|$)|\b(?:lich am|nong ?li\b|chinese cal\b\.?))"
_SOLAR = rf"(?:{SOLAR}|{_AFTER_DAY}duong(?:\)|$)|(?<![a-z])(?:lich duong|western)(?![a-z]))"
_NOT_BEFORE = (
    r"(?:(?<![a-z])(?:not|non|no|never|don't|khong|dung|rather than|instead of)[- ](?:[a-z]+ ){0,3}"
    r"|(?:非|不是|不要|不用|不可|不填|勿|[别別])[填写寫用使输輸入]{0,2})"
)
_NOT_AFTER = (
    r" ?(?:[이가은는] ?)?(?:아[님닌니닙]|말고|불가|금지|제외|x(?![a-z])|×"
    r"|[でじ][はゃ]?な|は?不可|以外|除外"
    r"|not (?:accepted|allowed))"
)
_CONDITION = (
    r"(?<![a-z])(?:if|unless|mark|specify|indicate|neu|ghi ro|ghi chu)(?![a-z])"
    r"|[如若]|[注註标標][明注記记]|[备備][注註]|的[话話]|場合|なら|明記"
    r"|경우|[이라]면|일 때|표[시기]|체크"
)
_FESTIVAL = r"lunar new year|[农農][历曆](?:新年|春[节節]|年[前后後底初])|음력 ?설|tet am lich"
_OF_A_PEOPLE = (
    r"\b(?:chinese|korean|vietnamese|traditional) (?:birth|dob|date)"
    r"|(?:birthday|dob|date) \(chinese\)|^(?:[农農阴陰旧舊]出?生[日年]|nl (?:birth|dob|date))"
    r"|[旧舊昔古老月]\w{0,2}[の的](?:[暦曆历]|こよみ)|旧こよみ|옛날? ?달력"
    r"|\blich (?:cu|xua|mat trang)\b"
    r"|\b(?:old|korean|vietnamese|traditional|farmer'?s'?|agricultural) calendar"
)
_CLAUSE = r"[^()\[\],;]+"


class Mark(Enum):
    NONE = auto()
    SOLAR = auto()
    LUNAR = auto()
    EITHER = auto()
    """It names both calendars."""
    UNCLEAR = auto()
    """It speaks of the lunar calendar, among words that may change the sense."""


def mark_of(folded: str) -> Mark:
    """ "Not lunar" is `SOLAR`, and "mark it if lunar" is `NONE`."""
    folded = take(_FESTIVAL, folded)[1]
    lunar, solar = (bool(pattern(words).search(folded)) for words in (_LUNAR, _SOLAR))
    if not (lunar or solar):
        return Mark.UNCLEAR if pattern(_OF_A_PEOPLE).search(folded) else Mark.NONE
    if lunar and _is_negated(_LUNAR, folded):
        return Mark.SOLAR
    if solar and _is_negated(_SOLAR, folded):
        return Mark.LUNAR
    if conditions := [c for c in pattern(_CLAUSE).findall(folded) if pattern(_CONDITION).search(c)]:
        if_lunar, if_solar = (re.search(words, " ".join(conditions)) for words in (_LUNAR, _SOLAR))
        if if_lunar:
            return Mark.EITHER if if_solar else Mark.NONE
        # "Mark it if Gregorian" leaves the others lunar, which is too much to assume.
        if if_solar or (lunar and not solar):
            return Mark.UNCLEAR
    if solar:
        return Mark.EITHER if lunar else Mark.SOLAR
    asides = (c for c in pattern(_CLAUSE).findall(folded)[1:] if pattern(_LUNAR).search(c))
    return Mark.UNCLEAR if any(map(_says_more, asides)) else Mark.LUNAR


def without_marks(folded: str) -> str:
    for words in (_LUNAR, _SOLAR):
        _, folded = take(f"{_NOT_BEFORE}?{words}(?:{_NOT_AFTER})?(?: calendar)?", folded)
    return folded


def _is_negated(words: str, folded: str) -> bool:
    return bool(pattern(f"{_NOT_BEFORE}{words}|{words}{_NOT_AFTER}").search(folded))


def _says_more(clause: str) -> bool:
    words = rf"{FILLER}|\b(?:date|only|[dmy]+)\b|[日期生年月以准準で로]|\W|[0-9]"
    return bool(take(words, without_marks(clause))[1])
