from datetime import datetime

import pytest

from lichun.zones.caveats import Caveat, with_caveats
from lichun.zones.zone import parse_zone


@pytest.mark.parametrize(
    ("name", "moment", "before", "after"),
    [
        ("Asia/Hanoi", "1947-04-01T00:00+07:00", "", "HISTORY"),
        ("Asia/Hanoi", "1955-07-01T00:00+07:00", "HISTORY", ""),
        ("Asia/Saigon", "1954-10-01T00:00+08:00", "", "SOUTH_VIETNAM_ONLY"),
        ("Asia/Saigon", "1955-07-01T00:00+07:00", "SOUTH_VIETNAM_ONLY", ""),
        ("Asia/Saigon", "1960-01-01T00:00+08:00", "", "SOUTH_VIETNAM_ONLY"),
        ("Asia/Saigon", "1975-06-13T00:00+08:00", "SOUTH_VIETNAM_ONLY", ""),
        ("Asia/Shanghai", "1950-01-01T00:00+08:00", "SHANGHAI_ONLY", ""),
        ("Asia/Kuala_Lumpur", "1901-01-01T00:00+06:46", "HISTORY", ""),
        ("Europe/Amsterdam", "1970-01-01T00:00Z", "HISTORY", ""),
        ("Asia/Shanghai", "1901-01-01T00:00+08:05:43", "MEAN_TIME|SHANGHAI_ONLY", "SHANGHAI_ONLY"),
        ("America/Montreal", "1970-01-01T00:00Z", "HISTORY", ""),
        ("Asia/Seoul", "1908-04-01T00:00+08:27:52", "MEAN_TIME", ""),
        ("America/New_York", "1883-11-18T17:00Z", "MEAN_TIME", ""),
        ("EST", "2020-03-08T07:00Z", "", "SUMMER_TIME"),
        ("EST", "2020-11-01T06:00Z", "SUMMER_TIME", ""),
    ],
)
def test_a_doubtful_period_starts_or_ends_at_the_second(name, moment, before, after):
    zone, edge_s = parse_zone(name), datetime.fromisoformat(moment).timestamp()
    table, caveats = with_caveats(zone, zone.region, 2049)
    found = [Caveat(int(caveats[table.era(edge_s + step)])).name or "" for step in (-1, 0)]
    assert found == [before, after]


@pytest.mark.parametrize(
    ("name", "moment", "caveat"),
    [
        ("Asia/Urumqi", "2600-12-31T12:00Z", "TWO_CLOCKS"),
        # Britain's standard time was +1 all year, and Moscow's summer time was once +3.
        ("GMT", "1970-07-01T12:00Z", None),
        ("MSK", "1991-07-01T12:00Z", None),
    ],
)
def test_a_caveat_far_from_any_edge(name, moment, caveat):
    zone = parse_zone(name)
    table, caveats = with_caveats(zone, zone.region, int(moment[:4]))
    assert (
        Caveat(int(caveats[table.era(datetime.fromisoformat(moment).timestamp())])).name == caveat
    )
