from datetime import datetime

import pytest

from lichun.errors import InputError
from lichun.zones import tzdb
from lichun.zones.zone import offset_text, parse_zone, same_clock

# A zone that uses each abbreviation; with a star, in its own summer.
_USERS = """
    UTC UTC  UT UTC  Z UTC  GMT Europe/London  BST Europe/London*  WET Europe/Lisbon
    WEST Europe/Lisbon*  CET Europe/Paris  MET Europe/Paris  CEST Europe/Paris*  EET Europe/Athens
    EEST Europe/Athens*  MSK Europe/Moscow  WAT Africa/Lagos  CAT Africa/Maputo
    SAST Africa/Johannesburg  EAT Africa/Nairobi  PKT Asia/Karachi  NPT Asia/Kathmandu
    ICT Asia/Bangkok  WIB Asia/Jakarta  WITA Asia/Makassar  WIT Asia/Jayapura  HKT Asia/Hong_Kong
    SGT Asia/Singapore  MYT Asia/Kuala_Lumpur  PHT Asia/Manila  JST Asia/Tokyo  KST Asia/Seoul
    AWST Australia/Perth  ACST Australia/Adelaide  ACDT Australia/Adelaide*  AEST Australia/Sydney
    AEDT Australia/Sydney*  NZST Pacific/Auckland  NZDT Pacific/Auckland*  NST America/St_Johns
    NDT America/St_Johns*  AST America/Halifax  ADT America/Halifax*  EST America/New_York
    EDT America/New_York*  MST America/Denver  MDT America/Denver*  PDT America/Los_Angeles*
    AKST America/Anchorage  AKDT America/Anchorage*  HST Pacific/Honolulu
"""


def test_each_abbreviation_has_the_offset_of_a_zone_that_uses_it():
    words = _USERS.split()
    for abbreviation, name in zip(words[::2], words[1::2], strict=True):
        info = tzdb.zone_info(name.rstrip("*"))
        both = [datetime(2020, month, 15, tzinfo=info).utcoffset() for month in (1, 7)]
        expected = max(both) if name.endswith("*") else min(both)
        zone = parse_zone(abbreviation.lower())
        assert (zone.fixed_s, zone.spelling) == (expected.total_seconds(), abbreviation)
        if zone.region:
            there = tzdb.zone_info(zone.region)
            assert min(datetime(2020, m, 15, tzinfo=there).utcoffset() for m in (1, 7)) == expected


def test_the_name_of_what_is_typed():
    names = {
        **{"东一区": "+01:00", "東12區": "+12:00", "西五区": "-05:00", "西十二区": "-12:00"},
        **{"'+08:00": "+08:00", "-0:30": "-00:30", "5:59": "+05:59", "5.25": "+05:15", "0": "UTC"},
        **{"Etc/GMT 8": "Etc/GMT+8", "Asia / Seoul": "Asia/Seoul", "北京时间": "Asia/Shanghai"},
        "(UTC+09:00) Osaka": "Asia/Tokyo",
    }
    assert {typed: parse_zone(typed).name for typed in names} == names


def test_an_offset_is_written_with_its_seconds_only_if_it_has_some():
    written = [offset_text(seconds) for seconds in (0, 29_143, -2_670, 20_700)]
    assert written == ["+00:00", "+08:05:43", "-00:44:30", "+05:45"]


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        *[("5:60", "No clock"), ("东十三区", "Unknown"), ("东0区", "Unknown")],
        *[("Asia/Xhanghai", "mean Asia/Shanghai"), ("America/Argentina/Salte", "mean .*/Salta")],
        *[("Osaka, Sapporo, Tokyo", "mean Asia/Tokyo"), ("Asia/Sea", "use an IANA name")],
    ],
)
def test_a_near_miss_is_refused(typed, words):
    with pytest.raises(InputError, match=words):
        parse_zone(typed)


def test_which_names_mean_one_clock():
    pairs = [("PRC", "Asia/Shanghai"), ("Asia/Saigon", "Asia/Hanoi"), ("ROK", "Asia/Tokyo")]
    assert [same_clock(*map(parse_zone, pair)) for pair in pairs] == [True, True, False]
