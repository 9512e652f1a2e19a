"""What one word of a birth means, whether it is an argument or a cell. Blank words say nothing."""

import math

from lichun.choices import UNSET, CalendarName, Choice
from lichun.parsing import parse_flag, parse_longitude, parse_sex
from lichun.parsing.text import fold_value, is_blank
from lichun.parsing.words import calendar_of_mark, read_reckoning
from lichun.zones.zone import Zone, parse_zone

SOLAR, LUNAR, LUNAR_LEAP = 100, 101, 102
"""What a lunar or calendar word says. These lie above every `CalendarName.code`."""

_NO_SEX = (
    *("other", "x", "u", "d", "diverse", "divers", "nonbinary", "non-binary", "unspecified"),
    *("prefer not to say", "其他", "其它", "保密", "その他", "未回答", "기타", "khac"),
    *("未透露", "不透露", "未選択", "回答しない", "무응답", "비공개"),
)
_NOT_LEAP = ("平", "平月", "非闰月", "非閏月", "평", "평달", "thuong")


def sex(text: str) -> int:
    folded = fold_value(text)
    return UNSET if is_blank(folded) or folded in _NO_SEX else parse_sex(text).code


def lunar(text: str) -> int:
    folded = fold_value(text)
    if is_blank(folded):
        return UNSET
    is_lunar, is_leap = read_reckoning(folded) or (parse_flag(text), False)
    return LUNAR_LEAP if is_leap else LUNAR if is_lunar else SOLAR


def solar(text: str) -> int:
    """The answer to "is the date Gregorian?", in the codes of `lunar`."""
    folded = fold_value(text)
    if is_blank(folded) or read_reckoning(folded):
        return lunar(text)
    return SOLAR if parse_flag(text) else LUNAR


def leap(text: str) -> int:
    folded = fold_value(text)
    if is_blank(folded):
        return UNSET
    if folded in _NOT_LEAP:
        return 0
    return int(said[1] if (said := read_reckoning(folded)) else parse_flag(text))


def calendar(text: str) -> int:
    """A calendar's code; or, since forms also put "lunar" under this heading, that of `lunar`."""
    return lunar(text) if read_reckoning(fold_value(text)) else choice(text, CalendarName)


def calendar_hint(text: str) -> int:
    name = calendar_of_mark(fold_value(text))
    return UNSET if name is None else name.code


def choice(text: str, kind: type[Choice]) -> int:
    folded = fold_value(text)
    return UNSET if is_blank(folded) else kind.parse(folded).code


def longitude(text: str) -> float:
    return math.nan if is_blank(fold_value(text)) else parse_longitude(text)


def zone(text: str | Zone) -> Zone | None:
    if isinstance(text, Zone):
        return text
    if is_blank(fold_value(text)):
        return None
    # Pasted text comes with invisible marks, and a spreadsheet's with a guard.
    bare = "".join(c for c in text if c.isprintable() or c.isspace()).strip()
    return parse_zone(bare[2:-1] if bare.startswith('="') else bare)
