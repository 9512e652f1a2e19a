import numpy as np
import pytest

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks import sun_dates as module
from lichun.calendars.day_marks.sun_dates import ESTIMATE_ERROR_S, estimate_s, sun_dates
from lichun.calendars.lunisolar import Calendar
from lichun.sky import events

SPANS = [
    range(2020, 2028),
    range(2598, 2601),
    pytest.param(range(1900, 2601), marks=pytest.mark.slow),
]


def solved_s(years, degrees):
    """`degrees` count from the Xiaohan of the first year."""
    return events.ingresses(years[0] + (degrees + 5) // 360, (285.0 + degrees) % 360)


@pytest.mark.parametrize("years", SPANS)
def test_japans_pentads_are_on_the_dates_that_the_ephemeris_gives(years):
    exact_s = solved_s(years, np.arange(0, 360 * len(years), 5))
    ours = sun_dates(COMPUTED, Calendar.named("japan"), years)[0].pentads[1:-1]
    assert ours.ravel().tolist() == ((exact_s + 9 * 3600) // 86400).tolist()

    terms_s = COMPUTED.terms_s(range(years.start - 1, years.stop + 1))
    rough_s = estimate_s(terms_s, np.arange(360, 360 * (len(years) + 1), 5))
    assert np.abs(rough_s - exact_s).max() < ESTIMATE_ERROR_S / 2


def test_an_estimate_on_the_wrong_side_of_midnight_is_put_right():
    years = range(2020, 2060)
    terms_s = COMPUTED.terms_s(range(years.start - 1, years.stop + 1))
    rough_s = estimate_s(terms_s, np.arange(360, 360 * (len(years) + 1), 5))
    ours = sun_dates(COMPUTED, Calendar.named("japan"), years)[0].pentads[1:-1].ravel()
    moved = np.flatnonzero((rough_s + 9 * 3600) // 86400 != ours)
    assert len(moved) > 0
    assert ours[moved].tolist() == ((solved_s(years, 5 * moved) + 9 * 3600) // 86400).tolist()


def test_any_pentad_near_midnight_is_solved_for(monkeypatch):
    """Every estimate is a day late here, and counts as near."""
    monkeypatch.setattr(module, "ESTIMATE_ERROR_S", 86_400)
    monkeypatch.setattr(module, "estimate_s", lambda *given: estimate_s(*given) + 86_400)
    years, degrees = range(2026, 2027), np.arange(0, 360, 5)
    ours = sun_dates.__wrapped__(COMPUTED, Calendar.named("japan"), years)[0].pentads[1]
    between_terms = degrees % 15 > 0
    expected = (solved_s(years, degrees[between_terms]) + 9 * 3600) // 86400
    assert ours[between_terms].tolist() == expected.tolist()
