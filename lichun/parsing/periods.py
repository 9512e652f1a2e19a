"""The words for a part of the day, such as PM and 凌晨."""

from typing import NamedTuple

from lichun.parsing.refusals import refusal
from lichun.parsing.text import pattern


def _hours(*spans: tuple[int, int, int]) -> dict[int, int]:
    return {hour: hour + add for first, last, add in spans for hour in range(first, last + 1)}


# The words, and the hour that each number means beside them.
_PERIODS = (
    (
        r"凌晨|清晨|早晨|早上|黎明|未明|早朝|朝早|明け方|새벽|아침|(?:buoi |rang )?sang"
        r"|(?:in the )?(?:early )?morning",
        _hours((0, 11, 0), (12, 12, -12)),
    ),
    (r"上午|上晝|午前|오전|a\.? ?m\.?|sa|a|朝|早", _hours((0, 11, 0), (12, 12, -12))),
    (r"中午|正午|お?昼|낮|정오|점심|(?:buoi )?trua|noon|midday", _hours((10, 17, 0), (0, 5, 12))),
    (
        r"下午|下晝|午後|午后|오후|p\.? ?m\.?|(?:buoi )?chieu|ch|p|(?:in the )?afternoon",
        _hours((0, 11, 12), (12, 23, 0)),
    ),
    (r"白天|日中|ban ngay|day ?time|^day(?= )", _hours((6, 18, 0), (1, 5, 12))),
    (r"傍晚|黄昏|黃昏|夕方|저녁|(?:in the )?evening", _hours((4, 11, 12), (16, 23, 0))),
    (
        r"晚上|晚间|晚間|夜里|夜裡|夜间|夜間|夜晚|半夜|深夜|午夜|夜中|晚|夜|밤"
        r"|(?:buoi )?toi|(?:ban )?dem|khuya|night",
        _hours((0, 4, 0), (6, 12, 12), (17, 24, 0)),
    ),
)
_PERIOD = "(?<![a-z])(?:{})(?![a-z])".format("|".join(f"({words})" for words, _ in _PERIODS))


class Period(NamedTuple):
    word: str
    hours: dict[int, int]

    def hour(self, hour: int, rest_s: int, clock: str, typed: str) -> int:
        """The hour on the 24-hour clock."""
        if hour not in self.hours:
            raise refusal("other_period", typed)
        if hour == 12 and self.hours[12] == 24 and rest_s:
            raise refusal("which_date", typed)
        # Software writes 上午 12:20 for 00:20, but people say 上午12点 for noon.
        if hour == 12 and self.word in ("上午", "早上") and pattern("[点點]").search(clock):
            raise refusal("noon_or_midnight", typed)
        return self.hours[hour]


def take_period(folded: str) -> tuple[Period | None, str]:
    """The part of the day that the text names, and the text without it."""
    found = pattern(_PERIOD).search(folded)
    if not found or not found.lastindex:
        return None, folded
    rest = f"{folded[: found.start()]} {folded[found.end() :]}".strip()
    return Period(found[0], _PERIODS[found.lastindex - 1][1]), rest
