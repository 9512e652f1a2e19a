"""Time zones, and reading one from what people type."""

import re
import unicodedata
from dataclasses import dataclass, field
from datetime import timedelta, timezone, tzinfo
from difflib import get_close_matches
from functools import cache

from lichun.civil import HOUR_S
from lichun.errors import InputError, quoted
from lichun.texts import text, text_table
from lichun.zones import tzdb

# Abbreviations with one meaning today, in hours east. They are fixed offsets.
_ABBREVIATIONS = {
    **{"utc": 0, "ut": 0, "gmt": 0, "z": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2},
    **{"met": 1, "eet": 2, "eest": 3, "msk": 3, "wat": 1, "cat": 2, "sast": 2, "eat": 3},
    **{"pkt": 5, "npt": 5.75, "ict": 7, "wib": 7, "wita": 8, "wit": 9, "hkt": 8, "sgt": 8},
    **{"myt": 8, "pht": 8, "jst": 9, "kst": 9, "awst": 8, "acst": 9.5, "acdt": 10.5, "aest": 10},
    **{"aedt": 11, "nzst": 12, "nzdt": 13, "nst": -3.5, "ndt": -2.5, "ast": -4, "adt": -3},
    **{"est": -5, "edt": -4, "mst": -7, "mdt": -6, "pdt": -7, "akst": -9, "akdt": -8, "hst": -10},
}
# Where those that name a standard time are used. Of the CET countries, Italy has had most summers.
_REGIONS = {
    **{"gmt": "Europe/London", "wet": "Europe/Lisbon", "cet": "Europe/Rome", "met": "Europe/Rome"},
    **{"eet": "Europe/Athens", "msk": "Europe/Moscow", "hkt": "Asia/Hong_Kong"},
    **{"jst": "Asia/Tokyo", "kst": "Asia/Seoul", "awst": "Australia/Perth"},
    **{"acst": "Australia/Adelaide", "aest": "Australia/Sydney", "nzst": "Pacific/Auckland"},
    **{"nst": "America/St_Johns", "ast": "America/Halifax", "est": "America/New_York"},
    **{"mst": "America/Denver", "akst": "America/Anchorage"},
}
_AMBIGUOUS = text_table(
    "zones.meanings",
    {
        "cst": "China (Asia/Shanghai), US Central (America/Chicago) or Cuba (America/Havana)",
        "cdt": "US Central (America/Chicago) or Cuba (America/Havana)",
        "ist": "India (Asia/Kolkata), Ireland (Europe/Dublin) or Israel (Asia/Jerusalem)",
        "pst": "US Pacific (America/Los_Angeles) or the Philippines (Asia/Manila)",
        "sst": "Samoa (Pacific/Pago_Pago) or Singapore (Asia/Singapore)",
    },
)
# What people and operating systems call these zones. Summer time counts, "standard" or not.
_EVERYDAY_NAMES = {
    name: zone
    for zone, names in {
        "Asia/Shanghai": "北京时间 北京時間 中国标准时间 beijing_time china_standard_time",
        "Asia/Taipei": "台北時間 台灣時間 台北標準時間 taipei_standard_time",
        "Asia/Hong_Kong": "香港時間 hong_kong_time",
        "Asia/Tokyo": "日本時間 日本標準時 japan_standard_time tokyo_standard_time",
        "Asia/Seoul": "한국시간 한국_시간 한국_표준시 대한민국_표준시 korea_standard_time",
        "Asia/Ho_Chi_Minh": "giờ_việt_nam",
    }.items()
    for name in names.split()
}
# Large cities that people expect to be zones.
_CITIES = {
    **{"beijing": "Asia/Shanghai", "osaka": "Asia/Tokyo", "busan": "Asia/Seoul"},
    **{"hanoi": "Asia/Hanoi", "ha_noi": "Asia/Hanoi", "saigon": "Asia/Ho_Chi_Minh"},
}
_CHINESE_HOURS = ("一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二")
_OFFSET = re.compile(
    r"(?:utc|gmt|ut)?\s*([+-]?)\s*(?:(\d{1,2})(?::?(\d\d)(?::00)?|[.,](\d{1,6}))?)", re.ASCII
)
_OFFSET_IN_BRACKETS = re.compile(r"\((?:utc|gmt) ?[-+][0-9:]{1,5}\)")
_HINT = text("zones.hint", "use an IANA name such as Asia/Shanghai or an offset such as +08:00")
_VIETNAM = {"Asia/Hanoi", "Asia/Ho_Chi_Minh"}


@dataclass(frozen=True)
class Zone:
    """An IANA zone, or a fixed offset east of Greenwich. `parse_zone(zone.name)` gives it back."""

    name: str
    fixed_s: int | None = None
    abbreviation: str | None = field(default=None, compare=False, repr=False)

    @classmethod
    def fixed(cls, offset_s: int) -> "Zone":
        return cls(offset_text(offset_s) if offset_s else "UTC", offset_s)

    @property
    def spelling(self) -> str:
        """Text that gives the zone back together with its `region`."""
        return self.abbreviation or self.name

    @property
    def region(self) -> str | None:
        """For an abbreviation such as EST, the zone where it is standard time."""
        return _REGIONS.get(self.abbreviation.lower()) if self.abbreviation else None

    @property
    def tzinfo(self) -> tzinfo:
        if self.fixed_s is None:
            return tzdb.zone_info(self.name)
        return timezone(timedelta(seconds=self.fixed_s))

    def __str__(self) -> str:
        return self.name


ZoneLike = Zone | str | float


def same_clock(one: Zone, other: Zone) -> bool:
    """Whether two names mean one country's time. People call both of Vietnam's zones its time."""
    names = {tzdb.resolve(one.name), tzdb.resolve(other.name)}
    return len(names) == 1 or names == _VIETNAM


def offset_text(offset_s: int) -> str:
    minutes, seconds = divmod(abs(offset_s), 60)
    text = f"{'-' if offset_s < 0 else '+'}{minutes // 60:02}:{minutes % 60:02}"
    return f"{text}:{seconds:02}" if seconds else text


def parse_zone(value: ZoneLike) -> Zone:
    """Read an IANA name in any letter case, an east-positive offset, or an abbreviation."""
    if isinstance(value, Zone):
        return value
    typed = unicodedata.normalize("NFKC", str(value)).replace("−", "-").strip().lower()
    # A CSV export guards some text with an apostrophe, and people type one to keep a "+".
    typed = typed.removeprefix("'")
    if not typed:
        raise InputError(text("zones.missing", "No time zone was given: {hint}.", hint=_HINT))
    if typed in _AMBIGUOUS:
        raise InputError(
            text(
                "zones.ambiguous",
                "{value} may mean {meanings}: name one of them.",
                value=quoted(value),
                meanings=_AMBIGUOUS[typed],
            )
        )
    if typed in _ABBREVIATIONS:
        fixed = Zone.fixed(round(_ABBREVIATIONS[typed] * HOUR_S))
        return Zone(fixed.name, fixed.fixed_s, typed.upper())
    if match := _OFFSET.fullmatch(typed):
        return Zone.fixed(_offset_s(match, value))
    if (match := re.fullmatch("([东東西])(.{1,2})[区區]", typed)) and (
        hours := _chinese_hours(match[2])
    ):
        return Zone.fixed(hours * HOUR_S * (-1 if match[1] == "西" else 1))
    # A query string turns "+" into a space. Offsets are east-positive anyway; Etc/GMT+8 is not.
    typed = re.sub(r"^etc/gmt (?=\d)", "etc/gmt+", typed)
    # A menu's "(UTC+09:00) Seoul" or "Asia/Seoul (UTC+9)": the place knows more than the offset.
    place = _OFFSET_IN_BRACKETS.sub("", typed)
    key = "_".join(place.split()).replace("_/", "/").replace("/_", "/")
    if name := tzdb.names().get(key) or _EVERYDAY_NAMES.get(key):
        return Zone(name)
    if place != typed and key in _cities():
        return Zone(_cities()[key])
    if nearest := _nearest(key.partition(",")[0]):
        raise InputError(
            text(
                "zones.misspelt",
                "Unknown time zone {value}: did you mean {nearest}?",
                value=quoted(value),
                nearest=nearest,
            )
        )
    raise InputError(
        text("zones.unknown", "Unknown time zone {value}: {hint}.", value=quoted(value), hint=_HINT)
    )


def _chinese_hours(typed: str) -> int | None:
    for hours, numeral in enumerate(_CHINESE_HOURS, 1):
        if typed in (numeral, str(hours)):
            return hours
    return None


def _offset_s(match: re.Match[str], value: ZoneLike) -> int:
    sign, hours, minutes, decimals = match.groups()
    extra_s = float(f"0.{decimals}") * HOUR_S if decimals else int(minutes or 0) * 60
    if decimals and extra_s % 900:
        # 5.30 is typed for 5:30 far more often than for 5:18.
        raise InputError(
            text(
                "zones.odd_offset",
                "The offset {value} is no whole quarter of an hour: "
                "write hours and minutes with a colon, such as +05:30.",
                value=quoted(value),
            )
        )
    offset_s = (-1 if sign == "-" else 1) * (int(hours) * HOUR_S + int(extra_s))
    if extra_s >= HOUR_S or not -12 * HOUR_S <= offset_s <= 14 * HOUR_S:
        raise InputError(
            text(
                "zones.far_offset",
                "No clock has the offset {value}: use -12:00 to +14:00.",
                value=quoted(value),
            )
        )
    return offset_s


def _nearest(key: str) -> str | None:
    city = key.rpartition("/")[2][:40]
    # A column of town names asks this of every row, so only names that share an end are compared.
    alike = [name for name in _cities() if city[:2] == name[:2] or city[-3:] == name[-3:]]
    close = get_close_matches(city, alike, n=1, cutoff=0.75)
    return _cities()[close[0]] if close else None


@cache
def _cities() -> dict[str, str]:
    return {name.rpartition("/")[2].lower(): name for name in tzdb.places()} | _CITIES
