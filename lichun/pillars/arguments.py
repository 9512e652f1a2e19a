"""The arguments of `lichun.chart` and `lichun.charts`, single or in sequences, as `Statements`."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

import numpy as np

from lichun.arrays import Floats, Ints, likely_places
from lichun.calendars import gregorian
from lichun.choices import UNSET
from lichun.civil import DAY_S, HOUR_S
from lichun.errors import InputError, Refusal, quoted
from lichun.parsing import when
from lichun.parsing.dates import Day, Reckoning
from lichun.parsing.precision import Precision
from lichun.parsing.style import DateStyle
from lichun.parsing.times import NO_TIME, Clock
from lichun.pillars import words
from lichun.pillars.births import Births
from lichun.pillars.blocks import BLOCK_ROWS
from lichun.pillars.statements import Statements, births_of
from lichun.pillars.warnings import Doubt
from lichun.pillars.word_columns import NO_WORDS, Faults, Words, spread
from lichun.texts import text
from lichun.zones.zone import Zone

When = str | date | datetime

_PLACEHOLDER = Day(2000, 1, 1), NO_TIME


def read_when(born: When) -> tuple[Day, Clock]:
    if isinstance(born, str):
        return when.read_when(born, DateStyle())
    if not isinstance(born, date) or born != born:
        raise InputError(
            text(
                "births.no_date",
                "{value} is no date: give text, a date or a datetime.",
                value=quoted(born),
            )
        )
    day = Day(born.year, born.month, born.day)
    if not isinstance(born, datetime):
        return day, NO_TIME
    offset = born.utcoffset()
    second = born.hour * HOUR_S + born.minute * 60 + born.second
    return day, Clock(second, offset_s=None if offset is None else int(offset.total_seconds()))


def births_from(
    born: Any,
    tz: Any = None,
    *,
    place: Any = None,
    longitude: Any = None,
    sex: Any = None,
    lunar: Any = False,
    leap: Any = False,
    time_basis: Any = None,
    late_zi: Any = None,
    calendar: Any = None,
) -> tuple[Births, dict[int, Refusal]]:
    """`born` is a sequence. Each other argument is one value for all, or one for each."""
    if isinstance(born, When):
        raise InputError(
            text(
                "births.single_birth",
                "`born` is a single birth: pass a list or an array, or call chart().",
            )
        )
    size = len(born)
    faults = Faults(size, {})
    if hasattr(born, "__array__") and np.asarray(born).dtype.kind == "M":
        columns = _from_datetime64(born)
    else:
        born = list(born)
        columns = _from_values(born, faults)
        # A datetime's ZoneInfo names the place, which gives its standard time and its calendar.
        if tz is None:
            tz = [getattr(getattr(moment, "tzinfo", None), "key", None) for moment in born]
    given = {"tz": tz, "place": place, "sex": sex, "lunar": lunar, "leap": leap}
    given |= {"time_basis": time_basis, "late_zi": late_zi, "calendar": calendar}
    columns |= {name: _words(values, size, name) for name, values in given.items()}
    columns["longitude"] = _longitudes(longitude, size, faults)
    said = Statements(**columns, date_text=lambda row: str(born[row]))
    return births_of(said, refused=faults.refusals)


def _from_values(born: Sequence[When], faults: Faults) -> dict[str, Any]:
    days, clocks = [], []
    for position, value in enumerate(born):
        try:
            day, clock = read_when(value)
        except InputError as error:
            faults.refusals[position] = Refusal("date", error.text)
            day, clock = _PLACEHOLDER
        days.append(day)
        clocks.append(clock)
    hints = [UNSET if day.calendar_hint is None else day.calendar_hint.code for day in days]
    return {
        **{
            name: np.array([getattr(day, name) for day in days], np.int32)
            for name in ("year", "month", "day", "reckoning")
        },
        "leap_written": np.array([day.leap for day in days], bool),
        "calendar_hint": np.array(hints, np.int8),
        "second": np.array([clock.second for clock in clocks], np.int32),
        "precision": np.array([clock.precision for clock in clocks], np.int8),
        "offset_s": np.array([clock.offset_s for clock in clocks], np.float64),
        "warnings": np.array([clock.approximate for clock in clocks], np.int32)
        * Doubt.APPROXIMATE_TIME.value,
    }


def _from_datetime64(column: Any) -> dict[str, Any]:
    """Wall-clock times. An array of days holds births with no time."""
    if getattr(column.dtype, "time_zone", None) or getattr(column.dtype, "tz", None):
        raise InputError(
            text(
                "births.zoned_array",
                "`born` carries a time zone: pass wall-clock times, and the zone as tz.",
            )
        )
    born = np.asarray(column)
    if np.datetime_data(born.dtype)[0] in ("Y", "M", "W"):
        raise InputError(
            text(
                "births.coarse_array",
                "`born` does not give the day: use datetime64[D] or a finer unit.",
            )
        )
    if np.isnat(born).any():
        raise InputError(
            text(
                "births.not_a_time",
                "Birth {number} is NaT: leave it out or give a date.",
                number=int(np.isnat(born).argmax()),
            )
        )
    days, second = _days_and_seconds(born)
    year, month, day = gregorian.dates_of(days)
    precision = Precision.NO_TIME if born.dtype == "M8[D]" else Precision.EXACT
    return {
        "year": year,
        "month": month,
        "day": day,
        "second": second,
        "precision": np.int8(precision),
        "offset_s": np.float64(np.nan),
        "reckoning": np.int8(Reckoning.UNSAID),
        "leap_written": np.False_,
    }


def _days_and_seconds(born: Any) -> tuple[Ints, Ints]:
    """In blocks and by integer division: NumPy's cast between units is several times slower."""
    per_second = {"ms": 10**3, "us": 10**6, "ns": 10**9}.get(np.datetime_data(born.dtype)[0])
    if per_second is None or np.datetime_data(born.dtype)[1] != 1 or not born.dtype.isnative:
        born, per_second = born.astype("M8[s]", copy=False), 1
    days, second = np.empty(len(born), np.int64), np.empty(len(born), np.int32)
    for start in range(0, len(born), BLOCK_ROWS):
        rows = slice(start, start + BLOCK_ROWS)
        wall_s = born[rows].view("i8") // per_second
        days[rows] = wall_s // DAY_S
        second[rows] = wall_s - days[rows] * DAY_S
    return days, second


def _longitudes(values: Any, size: int, faults: Faults) -> Floats:
    if (numbers := np.asarray(values)).dtype.kind in "fiu":
        _check_length(numbers.size, size, "longitude")
        return numbers.astype(np.float64, copy=False)
    column = _words(values, size, "longitude")
    degrees: Floats = spread(faults.read(column, "longitude", words.longitude), column.index, "f8")
    return degrees


def _words(values: Any, size: int, name: str) -> Words:
    if values is None:
        return NO_WORDS
    if not hasattr(values, "__len__") or isinstance(values, str):
        return Words.same(_word(values, name))
    _check_length(len(values), size, name)
    numbers: dict[Any, int] = {}

    def number(value: Any) -> int:
        return numbers.setdefault(value, len(numbers))

    if isinstance(values, np.ndarray) and values.dtype == bool:
        return Words([None, "True"], values.astype(np.int8))
    if isinstance(values, np.ndarray) and values.dtype.kind == "U" and len(values):
        # Making a million Python strings would take longer than the charts. Most are in a sample.
        known = np.unique(values[:: len(values) // 500 + 1])
        numbers.update(zip(known.tolist(), range(len(known)), strict=True))
        index = likely_places(known, values)
        if len(others := np.flatnonzero(index < 0)):
            index = index.astype(np.int32)
            index[others] = list(map(number, values[others].tolist()))
    else:
        listed = values.to_list() if hasattr(values, "to_list") else values
        index = np.fromiter(map(number, listed), np.intp, len(values))
    return Words([_word(value, name) for value in numbers], index)


def _word(value: Any, name: str) -> str | Zone | None:
    """`lunar=False` and `leap=False` are the defaults, so they leave the date's own marks alone."""
    is_flag = name in ("lunar", "leap") and isinstance(value, int | float | np.number | np.bool_)
    if value is None or (is_flag and not value):
        return None
    if isinstance(value, Zone) and name == "tz":
        return value.abbreviation or value
    return str(value)


def _check_length(length: int, size: int, name: str) -> None:
    if length not in (1, size):
        raise InputError(
            text(
                "births.other_length",
                "`{name}` has {length} values for {size} births: give 1 or {size}.",
                name=name,
                length=length,
                size=size,
            )
        )
