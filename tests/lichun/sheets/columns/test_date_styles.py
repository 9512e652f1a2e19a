import pytest

from lichun.choices import DateOrder
from lichun.sheets.options import NeedsOption


def column(header, *cells):
    return "\n".join((header, *cells))


def test_nothing_tells_day_from_month(read, cases):
    with pytest.raises(NeedsOption, match=r"'03/04/1990' in row 2.*--date-order") as refusal:
        read(cases / "refuse-date-order.csv")
    assert (refusal.value.option, refusal.value.choices) == ("date_order", ["dmy", "mdy"])
    given = read(cases / "refuse-date-order.csv", date_order=DateOrder.MDY)
    assert given["born"][0] == "1990-03-04 10:00"


@pytest.mark.parametrize(
    "last", ["25/4/1990", "２５．４．１９９０", "14h30 25-04-1990", "25041990", " 25 4 1990"]
)
def test_the_last_row_can_decide_the_order(read, last):
    assert read(column("born", *["03/04/1990"] * 5, last), chunk_rows=2)["born"][0] == "1990-04-03"


def test_no_order_is_needed_when_day_and_month_are_alike(read):
    assert read(column("born", "04/04/1990", "1990-03-04"))["born"] == ["1990-04-04", "1990-03-04"]


def test_the_header_can_decide_the_order(read):
    assert read(column("DOB (MM/DD/YYYY)", "03/04/1990"))["born"] == ["1990-03-04"]
    assert read(column("Geburtsdatum (TT.MM.JJJJ)", "03.04.1990"))["born"] == ["1990-04-03"]


def test_mixed_orders_refuse_the_file_but_one_slip_only_its_row(read):
    with pytest.raises(NeedsOption, match=r"row 2 .* row 3"):
        read(column("born", "25/04/1990", "04/25/1990", "03/04/1990"))
    got = read(column("born", *["25/04/1990"] * 30, "04/25/1990"))
    assert got["field"] == [None] * 30 + ["date"]


def test_a_zone_must_come_from_somewhere(read):
    with pytest.raises(NeedsOption, match="--tz") as refusal:
        read(column("born", "1990-05-12 2:30 PM", "1990-05-12", "12-May-1990"), tz=None)
    assert refusal.value.option == "tz"
    with pytest.raises(NeedsOption, match="--tz"):
        read("date,time\n1990-05-12,14:30", tz=None)
    assert read(column("born", "1990-05-12", "1990-05-12T14:30Z"), tz=None)["offset_s"] == [None, 0]
    assert read("date,time\n1990-05-12,14:30 +09:00", tz=None)["offset_s"] == [9 * 3600]


@pytest.mark.parametrize(
    ("cells", "clocks"),
    [
        ("1430 605 20", "14:30 06:05 00:20"),
        ("14 6 20", "14:00 06:00 20:00"),
        ("143000 60500 2000", "14:30 06:05 00:20"),
        ("14.3 6.05 0.2 12", "14:30 06:05 00:20 12:00"),
        ("14.5 6.083333 0.333333", "14:30 06:05 00:20"),
        ("0.604167 0.5 0.7083 0 0.25", "14:30 12:00 17:00 00:00 06:00"),
    ],
)
def test_the_column_says_what_a_plain_number_means_as_a_time(read, cells, clocks):
    got = read(column("date,time", *(f"1990-05-12,{cell}" for cell in cells.split())))
    assert got["born"] == [f"1990-05-12 {clock}" for clock in clocks.split()]


def test_day_counts(read):
    got = read(column("born", "33005", "33005.604167", "1990"))
    assert got["born"] == ["1990-05-12", "1990-05-12 14:30", None]


@pytest.mark.parametrize("other", ["900512", "61130"])
def test_a_short_year_that_lost_its_zero_is_no_day_count(read, other):
    got = read(column("생년월일", "50312", other, *["1990-05-12"] * 2))
    assert all("two-digit year" in cause for cause in got["cause"][:2])


def test_a_column_of_midnights_has_no_times(read):
    midnights = [f"1990-05-1{n} 00:00:00" for n in range(3)]
    assert read(column("born", *midnights))["born"][0] == "1990-05-10"
    timed = [f"1990-05-14 09:0{n}" for n in range(3)]
    assert read(column("born", *midnights, *timed[:2]))["born"][2:4] == ["1990-05-12", timed[0]]
    assert read(column("born", *midnights, *timed))["born"][0] == "1990-05-10 00:00"
    assert read(column("born", *midnights[:2]))["born"][0] == "1990-05-10 00:00"
