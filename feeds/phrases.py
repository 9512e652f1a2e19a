"""The phrases that several kinds use, in English."""

from lichun.texts import text_table

PHRASES = text_table(
    "feeds",
    {
        "aside": "{text} ({aside})",
        "about": "{name}. Computed by Lichun.",
        "about_zone": "Times are in {zone}.",
        "lunar_date": "{calendar}: {month_day}",
        "one_year": "1 year",
        "years": "{count} years",
        "since": "Counted from the lunar year {year}.",
        "short_month": "This month has no day 30, so it is kept on the last day.",
        "uncertain": "This date is uncertain, and may be off by a day.",
    },
)
# Chinese writes {month_day} in words, where the others have figures.
PHRASES |= text_table(
    "feeds.patterns",
    {"short_date": "Lunar {month}/{day}", "short_leap_date": "Lunar leap {month}/{day}"},
)
