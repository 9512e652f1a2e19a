"""What is noted of a column on the way must hold for its last chunk too."""

from datetime import date, timedelta

import pytest

from lichun.sheets.intake import read_file
from lichun.sheets.options import NeedsOption, ReadOptions

ROWS = [f"{n},{date(1990, 1, 13) + timedelta(n)}" for n in range(300)]


def layout_of(tmp_path, *last):
    (path := tmp_path / "births.csv").write_text("\n".join(["no,born", *ROWS, *last]))
    with read_file(path, ReadOptions(tz="+08:00"), chunk_rows=100) as intake:
        return intake.layout


def test_a_footer_below_many_numbered_rows_is_found(tmp_path):
    assert not layout_of(tmp_path).notes
    assert layout_of(tmp_path, "Updated,2024-03-15") != layout_of(tmp_path, "301,2024-03-15")


def test_a_date_of_another_form_below_many_iso_dates_is_found(tmp_path):
    with pytest.raises(NeedsOption, match="--date-order"):
        layout_of(tmp_path, *(f"{n},03/04/19{n}" for n in range(50, 99)))
