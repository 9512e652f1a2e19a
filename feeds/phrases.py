"""The phrases of feeds, in English."""

from lichun.texts import text_table

PHRASES = text_table(
    "feeds",
    {
        "feed_name": "{calendar}: {kinds}",
        "separator": ", ",
        "aside": "{text} ({aside})",
        "about": "{name}. Computed by Lichun.",
        "about_zone": "Times are in {zone}.",
        "terms": "solar terms",
        "months": "months",
        "midmonth": "15th days",
        "moons": "moon phases",
        "festivals": "festivals",
        "days": "daily dates",
        "month_title": "{month} begins (lunar)",
        "midmonth_title": "{month}, day 15 (lunar)",
        "new_moon": "New moon",
        "full_moon": "Full moon",
        "new_moon_at": "New moon: {time}",
        "longitude": "Sun's longitude: {degrees}°",
        "solar_year": "{year} (counted from Lìchūn)",
        "first_day": "First day: {date}",
        "length": "{days} days",
        "lunar_date": "{calendar}: {month_day}",
        "gregorian": "Kept on its Gregorian date.",
        "one_year": "1 year",
        "years": "{count} years",
        "since": "Counted from the lunar year {year}.",
        "short_month": "This month has no day 30, so it is kept on the last day.",
        "uncertain": ("This date is uncertain: it depends on the Earth's future rotation."),
    },
)
# Chinese writes {month_day} in words, where the others have figures.
PHRASES |= text_table(
    "feeds.patterns",
    {
        "day_title": "{month}/{day} lunar · {pillar}",
        "leap_day_title": "leap {month}/{day} lunar · {pillar}",
    },
)
