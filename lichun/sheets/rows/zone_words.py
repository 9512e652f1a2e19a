"""The time zone that running text names, as "all times are US Eastern" and 在纽约出生 do."""

import re
from contextlib import suppress
from datetime import datetime, timedelta

from lichun.errors import InputError
from lichun.parsing.months import MONTHS
from lichun.parsing.text import any_of, fold, pattern
from lichun.zones.zone import Zone, parse_zone, same_clock

_TIME = (
    r" ?(?:(?:standard |daylight |local )?time|(?:标准|標準)?[时時][间間]?|현지 ?시[간각]|시[간각])"
)
# For each zone, its place in the six languages. The lists are model-written.
_PLACES = {
    "Asia/Shanghai": "beijing|china|北京|中[国國]|중국|베이징|bac kinh|trung quoc",
    "Asia/Taipei": "taipei|taiwan|[台臺][北灣湾]|대만|dai loan",
    "Asia/Hong_Kong": "hong kong|香港|홍콩",
    "Asia/Singapore": "singapore|新加坡|シンガポール|싱가포르",
    "Asia/Seoul": "korean?|seoul|[韩韓][国國]|首[尔爾]|한국|서울|han quoc",
    "Asia/Tokyo": "japan(?:ese)?|tokyo|日本|[东東]京|일본|도쿄|nhat(?: ban)?",
    "Asia/Ho_Chi_Minh": "viet ?nam|vn|ha ?noi|越南|ベトナム|베트남",
    "Asia/Kolkata": "indian?|印度|インド",
    "America/New_York": "eastern|new york|美[东東]部?|[美米][国國][东東][部岸]|[纽紐][约約]"
    "|ニューヨーク|뉴욕|미국? ?동부|mien dong(?: hoa ky| my)?",
    "America/Chicago": "central|chicago|[美米][国國]?中部|芝加哥|시카고",
    "America/Denver": "mountain|denver",
    "America/Los_Angeles": "pacific|los angeles|california|美西部?|[美米][国國]西(?:部|海?岸)"
    "|太平洋|洛杉[矶磯]|加州|ロサンゼルス|미국? ?서부|cali",
    "Europe/London": "uk|british|london|英[国國]|[伦倫]敦|ロンドン|영국|런던",
    "Europe/Berlin": "central european|germany?|berlin|德[国國]|柏林|ドイツ|독일",
    "Europe/Paris": "france|french|paris|法[国國]|巴黎|フランス|프랑스",
    "Australia/Sydney": "sydney|melbourne|悉尼|雪梨|シドニー|시드니",
    "UTC": "universal|greenwich(?: mean)?|格林[尼威]治|世界|그리니치",
}
_ANY_PLACE = "|".join(_PLACES.values())
_OFFSET = (
    r"(?:utc|gmt) ?[-+] ?[0-9]{1,2}(?::?[0-9]{2})?|[东東西][一二三四五六七八九十0-9]{1,2}[区區]"
)
_UTC = any_of("utc gmt zulu", "협정세계시")
_IANA = "(?:africa|america|asia|atlantic|australia|europe|pacific|us)/[a-z_/]+"
_ABBREVIATION = "(?<![A-Za-z])(?:[JK]ST|[ECMP][SD]T|AE[SD]T|CES?T|BST|HKT|SGT|ICT)(?![A-Za-z])"
_UNSURE = {"PST": "America/Los_Angeles", "CDT": "America/Chicago"}
_BORN_IN = (
    r"\bborn (?:in|at) ([^,;.()]+(?:, [a-z ]+$)?)|\bsinh (?:o|tai) ([^,;.()]+)"
    r"|出?生[于於在]([^,;.()0-9]+)|(?:出生地|출생지) ?[:是为為は] ?([^,;.()]+)"
    r"|在?([^,;.()0-9在]+?) ?(?:で|에서)? ?(?:出生|生まれ|출생|태어)"
)
ABROAD = any_of("abroad overseas nuoc_ngoai", "[国國海]外 해외 외국")
_LOCAL_TIME = "local time|[当當]地[时時]|現地時|현지 ?시|gio dia phuong"
ZONE_WORDS = (
    rf"(?:{_ANY_PLACE}){_TIME}|gio (?:{_ANY_PLACE})|us (?:{_ANY_PLACE})|{_OFFSET}|{_UTC}|{_IANA}"
    rf"|{_ABBREVIATION.lower().replace('a-za-z', 'a-z')}"
    r"|born (?:in|at|abroad|overseas)|sinh (?:o|tai)|生[于於在]|出生|生まれ|출생|태어"
)
"""Matches any folded text in which the functions below find something."""


def zone_named(words: str) -> Zone | None:
    folded = fold(words)
    names = [found[0] for form in (_IANA, _OFFSET) if (found := pattern(form).search(folded))]
    # Most texts speak of no clock, and need none of these patterns compiled.
    places = _PLACES if pattern(f"{_TIME}|gio |us ").search(folded) else {}
    names += [
        zone
        for zone, place in reversed(places.items())
        if pattern(f"(?<![a-z])(?:(?:{place}){_TIME}|(?:gio|us) (?:{place})(?![a-z]))").search(
            folded
        )
    ]
    names += [_UNSURE.get(short, short) for short in pattern(_ABBREVIATION).findall(words)]
    names += ["UTC"] * bool(pattern(_UTC).search(folded))
    for name in names:
        with suppress(InputError):
            return parse_zone(name)
    return None


def zone_of_birth(words: str) -> Zone | None:
    """That of the place in "born in Sydney". Of namesakes, the likeliest serves for a doubt."""
    if not (found := pattern(_BORN_IN).search(fold(words))):
        return None
    from lichun.places import AmbiguousPlaceError, find_place

    name = next(filter(None, found.groups())).strip()
    # Home, May and 家 are towns too.
    proper = len(name) > 1 and name not in MONTHS and not (name.isascii() and name in words)
    with suppress(InputError):
        try:
            place = find_place(name)
        except AmbiguousPlaceError as error:
            return (
                parse_zone(find_place(error.candidates[0]).tz)
                if proper and error.candidates
                else None
            )
        if proper or "place_assumed" not in place.warnings:
            return parse_zone(place.tz)
    return None


def says_born_abroad(words: str) -> bool:
    folded = fold(words)
    abroad = f"(?:born|sinh o) (?:{ABROAD})|(?:{ABROAD}).{{0,3}}[出生출태]"
    local = pattern(_BORN_IN).search(folded) and pattern(_LOCAL_TIME).search(folded)
    return bool(local or re.search(abroad, folded))


def agree(one: Zone, other: Zone) -> bool:
    """Whether two zones may be two names for one clock, as Asia/Shanghai and +08:00 are."""
    if one.fixed_s is None and other.fixed_s is None and same_clock(one, other):
        return True
    return _offsets(one) == _offsets(other)


def may_agree(one: Zone, other: Zone) -> bool:
    """The same, for a part of the year at least, as America/New_York and EST do."""
    fixed = one.fixed_s is not None or other.fixed_s is not None
    return agree(one, other) or (fixed and bool(set(_offsets(one)) & set(_offsets(other))))


def _offsets(zone: Zone) -> list[timedelta | None]:
    return [zone.tzinfo.utcoffset(datetime(2020, month, 15)) for month in (1, 7)]
