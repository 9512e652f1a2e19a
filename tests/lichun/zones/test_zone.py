from contextlib import suppress
from datetime import UTC, datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lichun.errors import InputError
from lichun.zones import tzdb
from lichun.zones.offsets import offsets
from lichun.zones.zone import Zone, parse_zone


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        *[
            (text, 8)
            for text in ("8", 8, 8.0, "+08:00", "+0800", "UTC+8", "gmt+8", "＋８", "东八区")
        ],
        *[("-5", -5), ("−5", -5), ("12.75", 12.75), ("+05:45", 5.75), ("5,5", 5.5), ("Z", 0)],
        *[("EST", -5), ("jst", 9), ("KST", 9), ("CET", 1), ("Etc/GMT+8", -8)],
        *[(" america/new york ", -4), ("ASIA/SHANGHAI", 8), ("China Standard Time", 8)],
        *[("(GMT+00:00) London", 1), ("America/New_York (UTC-5)", -4), ("日本標準時", 9)],
    ],
)
def test_offsets_in_july(text, hours):
    july = datetime(2020, 7, 1, tzinfo=parse_zone(text).tzinfo)
    assert july.utcoffset().total_seconds() == hours * 3600


@pytest.mark.parametrize(
    ("text", "words"),
    [
        *[("CST", "Asia/Shanghai.*America/Chicago"), ("ist", "Asia/Kolkata.*Europe/Dublin")],
        *[("Asia/Shanghia", "mean Asia/Shanghai"), ("Asia/Beijing", "mean Asia/Shanghai")],
        *[("Seoul", "mean Asia/Seoul"), ("5.30", r"\+05:30"), ("+15", "14:00"), ("8:75", "14:00")],
        ("(UTC+08:00) Beijing, Chongqing, Hong Kong, Urumqi", "mean Asia/Shanghai"),
        *[("", "IANA"), ("zone.tab", "IANA"), ("localtime", "IANA")],
    ],
)
def test_refusals_name_the_fix(text, words):
    with pytest.raises(InputError, match=words):
        parse_zone(text)


@given(st.text() | st.text("+-:.,0123456789 UTC", max_size=9))
def test_any_text_gives_a_zone_that_reads_back_or_a_refusal(text):
    with suppress(InputError):
        zone = parse_zone(text)
        assert parse_zone(zone.name) == zone


def test_every_zones_table_agrees_with_zoneinfo():
    chance = np.random.default_rng(1)
    for name in sorted({tzdb.resolve(name) for name in tzdb.names().values()}):
        table, info = offsets(Zone(name), 2040), tzdb.zone_info(name)
        changes_s = table.since_s[1:]
        instants_s = np.concatenate([changes_s, changes_s - 1, chance.integers(-3e9, 2.2e9, 50)])
        expected_s = [
            datetime.fromtimestamp(s, info).utcoffset().total_seconds() for s in instants_s
        ]
        assert table.clock_s[table.era(instants_s)].tolist() == expected_s, name
        # Where zoneinfo sees no summer time, the clock shows the zone line's standard time.
        plain = [not datetime.fromtimestamp(s, info).dst() for s in instants_s]
        if name != "Europe/Dublin":
            eras = table.era(instants_s[plain])
            assert (table.standard_s[eras] == table.clock_s[eras]).all(), name


@pytest.mark.parametrize(
    ("name", "day", "clock", "standard"),
    [
        ("Europe/Dublin", "1990-07-15", 1, 0),
        ("Eire", "1990-01-15", 0, 0),
        ("Europe/Dublin", "1970-01-15", 1, 1),
        ("Europe/London", "1944-07-01", 2, 0),
        ("Asia/Seoul", "1958-07-01", 9.5, 8.5),
        ("America/New_York", "2599-07-01", -4, -5),
    ],
)
def test_standard_time(name, day, clock, standard):
    table = offsets(Zone(name))
    era = table.era(datetime.fromisoformat(day).replace(tzinfo=UTC).timestamp())
    assert (table.clock_s[era] / 3600, table.standard_s[era] / 3600) == (clock, standard)
