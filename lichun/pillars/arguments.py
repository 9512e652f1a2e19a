"""Births from the arguments of `lichun.chart` and `lichun.charts`: single values or sequences."""

from collections.abc import Callable, Sequence
from datetime import date, datetime
from functools import cache
from typing import Any

import numpy as np

from lichun.arrays import Bools, Floats, Ints, likely_places, remainder
from lichun.calendars import gregorian
from lichun.choices import UNSET, CalendarName, LateZiSchool, TimeBasis
from lichun.civil import DAY_S, HOUR_S
from lichun.errors import InputError, quoted
from lichun.parsing import Written, parse_flag, parse_longitude, parse_sex, parse_when
from lichun.parsing.precision import Precision
from lichun.pillars.births import Births
from lichun.zones.zone import Zone, parse_zone

When = str | date | datetime


def read_when(when: When, lunar: bool = False) -> Written:
    if isinstance(when, str):
        return parse_when(when, lunar=lunar)
    if not isinstance(when, date):
        raise InputError(f"{quoted(when)} is no date: give text, a date or a datetime.")
    second, precision, offset_s = 0, Precision.NO_TIME, None
    if isinstance(when, datetime):
        second, precision = when.hour * HOUR_S + when.minute * 60 + when.second, Precision.EXACT
        if (offset := when.utcoffset()) is not None:
            offset_s = int(offset.total_seconds())
    return Written(when.year, when.month, when.day, second, precision, offset_s, False, False)


def births_from(
    born: Any,
    tz: Any = None,
    *,
    longitude: Any = None,
    sex: Any = None,
    lunar: Any = False,
    leap: Any = False,
    time_basis: Any = None,
    late_zi: Any = None,
    calendar: Any = None,
) -> Births:
    """`born` is a sequence. Each other argument is one value for all, or one for each."""
    if isinstance(born, When):
        raise InputError("`born` is a single birth: pass a list or an array, or call chart().")
    size = len(born)
    is_lunar = _flags(lunar, size, "lunar")
    if hasattr(born, "__array__") and np.asarray(born).dtype.kind == "M":
        columns = _from_datetime64(born)
    else:
        columns = _from_values(born, is_lunar)
        # A datetime's ZoneInfo names the place, which gives its standard time and its calendar.
        if tz is None:
            tz = [getattr(getattr(when, "tzinfo", None), "key", None) for when in born]
    zones: dict[Zone, int] = {}
    zone = _codes(tz, size, "tz", lambda value: zones.setdefault(parse_zone(value), len(zones)))
    columns["lunar"] = columns["lunar"] | is_lunar
    columns["leap"] = columns["leap"] | _flags(leap, size, "leap")
    return Births(
        **columns,
        zone=zone,
        zones=list(zones),
        longitude=_spread(_longitudes(longitude), size, "longitude"),
        sex=_codes(sex, size, "sex", lambda value: parse_sex(str(value)).code),
        time_basis=_codes(time_basis, size, "time_basis", lambda v: TimeBasis.parse(v).code),
        late_zi=_codes(late_zi, size, "late_zi", lambda v: LateZiSchool.parse(v).code),
        calendar=_codes(calendar, size, "calendar", lambda v: CalendarName.parse(v).code),
    )


def _from_values(born: Sequence[When], is_lunar: Bools) -> dict[str, Any]:
    written = list(map(read_when, born, is_lunar.tolist()))
    types = dict.fromkeys(("year", "month", "day", "second", "precision"), "i4")
    types |= {"offset_s": "f8", "lunar": "?", "leap": "?"}
    return {name: np.array([getattr(w, name) for w in written], types[name]) for name in types}


def _from_datetime64(column: Any) -> dict[str, Any]:
    """Wall-clock times. An array of days holds births with no time."""
    if getattr(column.dtype, "time_zone", None) or getattr(column.dtype, "tz", None):
        raise InputError("`born` carries a time zone: pass wall-clock times, and the zone as tz.")
    born = np.asarray(column)
    if np.datetime_data(born.dtype)[0] in ("Y", "M", "W"):
        raise InputError("`born` does not give the day: use datetime64[D] or a finer unit.")
    if np.isnat(born).any():
        raise InputError(f"Birth {np.isnat(born).argmax()} is NaT: leave it out or give a date.")
    wall_s = born.astype("M8[s]").view("i8")
    year, month, day = gregorian.dates_of(wall_s // DAY_S)
    precision = Precision.NO_TIME if born.dtype == "M8[D]" else Precision.EXACT
    return {
        "year": year,
        "month": month,
        "day": day,
        "second": remainder(wall_s, DAY_S),
        "precision": np.full(len(born), precision, np.int8),
        "offset_s": np.broadcast_to(np.nan, len(born)),
        "lunar": False,
        "leap": False,
    }


def _flags(values: Any, size: int, name: str) -> Bools:
    if np.asarray(values).dtype == bool:
        return _spread(np.asarray(values), size, name)
    return _codes(values, size, name, lambda value: parse_flag(str(value))) == 1


def _longitudes(values: Any) -> Floats:
    if np.asarray(values).dtype.kind in "fiu":
        return np.asarray(values, np.float64)
    if not _is_sequence(values):
        return _longitudes([values]).reshape(())
    return np.array([np.nan if _is_blank(v) else parse_longitude(str(v)) for v in values])


def _codes(values: Any, size: int, name: str, code: Callable[[Any], int]) -> Ints:
    """Reads each distinct value once."""

    @cache
    def read(value: Any) -> int:
        return UNSET if _is_blank(value) else code(value)

    if not _is_sequence(values):
        return np.broadcast_to(np.int16(read(values)), size)
    if isinstance(values, np.ndarray) and values.dtype.kind == "U" and len(values):
        # Making a million Python strings would take longer than the charts. Most are in a sample.
        known = np.unique(values[:: len(values) // 500 + 1])
        place = likely_places(known, values)
        codes = np.array(list(map(read, known.tolist())), np.int16)[place]
        others = place < 0
        codes[others] = list(map(read, values[others].tolist()))
    else:
        listed = values.to_list() if hasattr(values, "to_list") else values
        codes = np.fromiter(map(read, listed), np.int16, len(values))
    return _spread(codes, size, name)


def _spread(values: Any, size: int, name: str) -> Any:
    if values.shape not in ((), (1,), (size,)):
        raise InputError(f"`{name}` has {len(values)} values for {size} births: give 1 or {size}.")
    return np.broadcast_to(values, size)


def _is_sequence(value: Any) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, str)


def _is_blank(value: Any) -> bool:
    return value is None or value == "" or value != value
