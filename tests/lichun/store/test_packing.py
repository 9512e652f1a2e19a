"""The digits are a stored format: the views, and every stored chart, depend on them."""

import numpy as np

from lichun.store.packing import pack, unpack

FIELDS = {
    **{"year_pillar": 16, "month_pillar": 7, "day_pillar": 59, "hour_pillar": 99},
    **{"lunar_year": 2033, "lunar_month": 11, "lunar_leap": 1, "lunar_day": 29},
    **{"time_basis": 3, "late_zi": 2, "calendar": 4, "is_late_zi": 1, "luck_sense": 2},
}
COLUMNS = {"pillars": 16_07_59_99, "lunar_date": 2033_11_1_29, "flags": 3_2_4_1_2}


def test_fields_become_digits_and_come_back():
    packed = pack({name: np.array([value]) for name, value in FIELDS.items()})
    assert {name: column.item() for name, column in packed.items()} == COLUMNS
    assert unpack(COLUMNS.get) == FIELDS
