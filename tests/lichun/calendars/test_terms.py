from datetime import UTC, date, datetime, timedelta

import pytest

import lichun
from lichun.zones.zone import parse_zone


def test_what_follows_from_the_longitude():
    terms = {term.key: term for term in lichun.solar_terms(2026)}
    assert len(terms) == 24

    def facts(key):
        term = terms[key]
        return term.longitude, term.number, term.is_principal, term.branch, term.season, term.sign

    assert facts("lichun") == (315, 1, False, 2, 0, 10)
    assert facts("chunfen") == (0, 4, True, 3, 0, 0)
    assert facts("mangzhong") == (75, 9, False, 6, 1, 2)
    assert facts("dongzhi") == (270, 22, True, 0, 3, 9)
    assert facts("dahan") == (300, 24, True, 1, 3, 10)


def test_the_zone_moves_the_date_but_not_the_instant():
    china, new_york = (lichun.solar_terms(2026, tz=tz)[2] for tz in (8, "America/New_York"))
    assert china.utc == new_york.utc == datetime(2026, 2, 3, 20, 2, 8, tzinfo=UTC)
    assert (china.date, new_york.date) == (date(2026, 2, 4), date(2026, 2, 3))


def test_the_term_in_force_turns_at_its_instant():
    turn = datetime(2026, 2, 3, 20, 2, 8, tzinfo=UTC)
    assert lichun.term_at(turn - timedelta(seconds=1)).key == "dahan"
    assert lichun.term_at(turn + timedelta(seconds=1)).key == "lichun"
    assert lichun.term_at(datetime(1600, 1, 1, tzinfo=UTC)).key == "dongzhi"


def test_rounding_never_moves_the_date():
    instant = lichun.Instant(86_399.7, parse_zone("UTC"))
    assert (instant.date, instant.local.isoformat()) == (
        date(1970, 1, 1),
        "1970-01-01T23:59:59+00:00",
    )


@pytest.mark.parametrize(
    ("year", "lead_s", "uncertain"), [(2020, 1, 0), (2075, 99, 1), (2075, 101, 0)]
)
def test_two_seconds_a_year_make_a_date_uncertain(year, lead_s, uncertain):
    midnight_s = datetime(year, 6, 1, tzinfo=UTC).timestamp()
    assert lichun.Instant(midnight_s - lead_s, parse_zone("UTC")).uncertain == uncertain
    assert not lichun.Instant(midnight_s - lead_s, parse_zone(8)).uncertain


def test_julian_dates_as_in_meeus_chapter_7():
    sputnik = datetime(1957, 10, 4, 19, 26, 24, tzinfo=UTC)
    assert lichun.to_julian_date(sputnik) == pytest.approx(2_436_116.31, abs=1e-8)
    assert lichun.from_julian_date(2_436_116.31) == sputnik
    with pytest.raises(lichun.InputError, match="no time zone"):
        lichun.to_julian_date(datetime(2000, 1, 1))


def test_each_term_of_several_years_has_its_year_and_its_place_in_the_solar_year():
    terms = lichun.solar_terms(2025, 2027)
    assert [term.year for term in terms] == [term.date.year for term in terms]
    from_lichun = terms[26:50]
    assert [term.number for term in from_lichun] == list(range(1, 25))
    assert [term.solar_month for term in from_lichun] == sorted([*range(1, 13)] * 2)
    assert [term.season for term in from_lichun] == sorted([*range(4)] * 6)
    assert [term.solar_year for term in terms[25:51]] == [2025, *[2026] * 24, 2027]


@pytest.mark.parametrize("sign", [-1, 1])
def test_an_ingress_takes_a_longitude_of_up_to_one_turn(sign):
    assert lichun.ingress(2026, sign * 360).date == date(2026, 3, 20)
    with pytest.raises(lichun.InputError, match="0 to 360"):
        lichun.ingress(2026, sign * 360.01)


def test_an_instant_is_shown_to_the_nearest_second():
    shown = [lichun.Instant(s, parse_zone(8)).local.time().isoformat() for s in (0.49, 0.5)]
    assert shown == ["08:00:00", "08:00:01"]
