"""Why a cell's text was refused."""

from lichun.errors import InputError, quoted
from lichun.texts import Text, text_table

_CAUSES = text_table(
    "parsing",
    {
        "too_long": "The value {value} is too long: keep remarks apart from it.",
        "formula": "{value} is a formula with no saved value: "
        "open the file in a spreadsheet and save it again.",
        # Dates
        "no_date": "The date of birth is missing: give it as YYYY-MM-DD.",
        "no_year": "The year of birth is missing: fill it in.",
        "no_month": "The month of birth is missing: fill it in.",
        "no_day": "The day of birth is missing: fill it in.",
        "not_a_day": "The day {value} is no day of a month: use 1 to 31.",
        "lunar_and_solar": "{value} is marked both lunar and Gregorian: keep one date.",
        "worded_as_lunar": "{value} is worded like a lunar date: put 农历 or 公历 before it.",
        "short_year": "{value} has a two-digit year, which leaves the century open: "
        "write all four digits, or name the era (民國79年, H2).",
        "short_year_order": "In {value} the year may come first or last, or the day and the month "
        "change places: write it as YYYY-MM-DD.",
        "short_year_misfit": "{value} is no date in the order {order}: write it as YYYY-MM-DD.",
        "three_digit_year": "The year in {value} has three digits: write all four.",
        "month_range": "{value} has the month {month}: use 1 to 12.",
        "day_range": "{value} has the day {day}: use 1 to 31.",
        "other_order": "{value} would have the month {month} in the order {order}: "
        "write it as YYYY-MM-DD.",
        "either_order": "In {value} either the day or the month may come first: "
        "write it as YYYY-MM-DD.",
        "six_digits": "{value} has a two-digit year or no day: "
        "write the date as YYYY-MM-DD, with all four digits of the year.",
        "part_of_date": "{value} is only part of a date: give year, month and day, as YYYY-MM-DD.",
        "month_and_day": "{value} has a month and a day but no year: write it as YYYY-MM-DD.",
        "time_alone": "{value} is a time with no date: write YYYY-MM-DD HH:MM.",
        "unix_time": "{value} looks like a count from 1970, which hides the wall clock: "
        "write it as YYYY-MM-DD HH:MM (in pandas, date_format='iso').",
        "hashes": "The date was saved as #### by a spreadsheet: "
        "widen the column and save it again.",
        "extra_number": "{value} has a number too many: write YYYY-MM-DD HH:MM.",
        "not_a_date": "Cannot read {value} as a date: write it as YYYY-MM-DD, such as 1990-05-12.",
        # Eras
        "era_code": "Systems differ on which era the code {value} means: write the era's name.",
        "two_years": "The two years in {value} differ: keep the right one.",
        "before_minguo": "The years before Minguo count from 1: check the year.",
        "no_such_era_year": "{era} has no year {year}: leave out the era's name.",
        "before_era": "{era} {year} has no {day}, as the era began on {edge}: "
        "check the era, or write the date as YYYY-MM-DD.",
        "after_era": "{era} {year} has no {day}, as the era ended on {edge}: "
        "check the era, or write the date as YYYY-MM-DD.",
        "early_meiji": "Japan's dates were lunar until Meiji 5: "
        "write the Gregorian date as YYYY-MM-DD.",
        # Times
        "midnight": "{value} may be the start of the day or its end: write 00:00 or 24:00.",
        "time_range": "No day has the time {value}: use 00:00 to 24:00.",
        "no_hour": "The minute of birth has no hour: fill in the hour, or clear the minute.",
        "zone_in_time": "{value} holds a zone's name: give the zone apart from the time, as tz.",
        "span_or_offset": "{value} looks like a span of time: give one time or a double hour's "
        "name, or add the seconds if the end is an offset.",
        "long_span": "{value} is a span of time of over two hours: give one time, "
        "or leave the time out.",
        "decimals": "The decimals in the time {value} may be minutes or a part of an hour: "
        "write it as HH:MM.",
        "not_a_time": "Cannot read a time in {value}: write it as HH:MM, such as 14:30.",
        "minute_range": "No clock shows {value}: minutes and seconds run from 0 to 59.",
        "other_period": "The hour in {value} does not fit that part of the day: "
        "use the 24-hour clock.",
        "which_date": "{value} may fall on that date or the next: "
        "use the 24-hour clock, with the date after midnight.",
        "noon_or_midnight": "{value} may be noon or midnight: use the 24-hour clock.",
        # Longitudes
        "longitude_range": "The longitude {value} is out of range: "
        "use -180 to 180, with west negative.",
        "latitude": "{value} holds a latitude: give only the longitude, east or west.",
        "east_and_west": "The longitude {value} is marked both east and west: keep one.",
        "not_a_longitude": "Cannot read {value} as a longitude: write degrees east, "
        "such as 116.41, -74.01 or 116°25′E.",
        "arc_minutes": "The minutes or seconds in {value} are past 59: check them.",
        # Words
        "sex_code": "Systems differ on which sex the code {value} means: write male or female.",
        "not_a_sex": "Cannot read {value} as a sex: write male or female, or leave it out.",
        "cross": "{value} is a tick in the West and a no in East Asia: write yes or no.",
        "not_a_flag": "Cannot read {value} as yes or no: write one of the two.",
    },
)


def cause(code: str, typed: str | None = None, **fields: object) -> Text:
    """`typed` is the user's own text, which the cause quotes."""
    return _CAUSES[code].fill(**({} if typed is None else {"value": quoted(typed)}), **fields)


def refusal(code: str, typed: str | None = None, **fields: object) -> InputError:
    return InputError(cause(code, typed, **fields))
