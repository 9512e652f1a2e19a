"""Model-written spellings. The longitudes in places.csv are from the sources that it names, and
those in the other two files from the model's own knowledge."""

import csv
from pathlib import Path

import pytest

from lichun.errors import InputError
from lichun.places import find_place


def is_right(row):
    try:
        place = find_place(row["text"])
    except InputError as error:
        has_candidates = bool(getattr(error, "candidates", ()))
        return row["tolerance"] == "unknown" or (row["tolerance"] == "ambiguous" and has_candidates)
    assert row["zone"], f"{row['text']} was read as {place}"
    assert place.tz == row["zone"], row["text"]
    assert place.country == row.get("country", place.country), row["text"]
    assert abs(place.longitude - float(row["longitude"])) <= float(row["tolerance"]), row["text"]
    return True


@pytest.mark.parametrize(
    ("name", "refused"),
    [
        ("places", []),
        ("everyday_places", ["おおさか"]),
        ("awkward_places", ["Cook County, Illinois", "Ontario, CA"]),
    ],
)
def test_no_place_is_wrong_and_few_are_refused(name, refused):
    lines = Path(__file__).with_name(f"{name}.csv").read_text("utf-8").splitlines()
    assert [row["text"] for row in csv.DictReader(lines) if not is_right(row)] == refused
