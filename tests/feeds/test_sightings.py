from datetime import UTC, datetime

from hypothesis import given
from hypothesis import strategies as st

from feeds.sightings import sightings
from feeds.wording import Wording
from lichun.calendars.instants import Instant
from lichun.calendars.lunisolar import Calendar
from lichun.locales.languages import Language
from lichun.zones.zone import parse_zone

ZONES = ["Asia/Shanghai", "America/Havana", "Pacific/Apia", "America/Santiago", "+05:45", "UTC"]


@given(
    st.sampled_from(ZONES).map(parse_zone),
    st.dates(datetime(1600, 1, 2).date(), datetime(2600, 1, 1).date()),
    st.lists(st.floats(-2, 2) | st.floats(-1300, 1300) | st.floats(0, 86_400), min_size=1),
)
def test_they_are_the_librarys_instants_even_beside_midnight(zone, day, shifts_s):
    midnight = datetime(day.year, day.month, day.day, tzinfo=zone.tzinfo).astimezone(UTC)
    instants = [Instant(midnight.timestamp() + shift_s, zone) for shift_s in shifts_s]
    words = Wording(Language.EN, Calendar.named("china"))
    seen = sightings(tuple(instant.seconds for instant in instants), zone, words)
    for (local, uncertain, time), instant in zip(seen, instants, strict=True):
        assert (local.isoformat(), uncertain) == (instant.local.isoformat(), instant.uncertain)
        clock, _, offset = time.partition(" (")[0].partition(" UTC")
        assert clock + (offset or "+00:00") == instant.local.isoformat(" ")
