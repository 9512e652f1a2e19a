import pytest

from lichun.errors import InputError
from lichun.jobs.options import JobOptions


@pytest.mark.parametrize(
    "given",
    [
        {"column": ["date=Wife DOB", "time="], "header_row": "2", "sex_codes": "1,2"},
        {"column": {"date": "Wife DOB", "time": None}, "header_row": 2, "sex_codes": (1, 2)},
    ],
)
def test_strings_and_python_values_mean_the_same(given):
    options = JobOptions.of(given | {"short_years": "Recent"})
    reading = options.for_reading()
    assert reading.column == {"date": "Wife DOB", "time": ""}
    assert (reading.header_row, reading.sex_codes, reading.short_years) == (2, ("1", "2"), "recent")
    assert JobOptions(**options.to_json()) == options


def test_no_header_row():
    assert JobOptions.of({"header_row": "none"}).for_reading().header_row == 0


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"colum": "date=1"}, "Unknown option 'colum'"),
        ({"column": "date"}, "ROLE=HEADER"),
        ({"column": "age=1"}, "role is one of"),
        ({"column": ["date=1", "date=2"]}, "Two columns"),
        ({"header_row": 0}, "number from 1"),
        ({"sex_codes": "1"}, "as 1,2"),
        ({"sex_codes": "1,1"}, "as 1,2"),
        ({"short_years": "1800s"}, "1900s, 2000s, recent, minguo"),
    ],
)
def test_a_bad_option_is_refused_by_name(given, cause):
    with pytest.raises(InputError, match=cause):
        JobOptions.of(given)


def test_options_that_are_not_given_are_stored_as_the_first_release_stored_them():
    assert list(JobOptions().to_json()) == [
        *("tz", "date_order", "encoding", "sheet", "time_basis", "late_zi", "calendar", "lang")
    ]
