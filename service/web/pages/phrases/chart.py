"""The phrases of the chart form and of a chart, in English."""

from lichun.texts import text_table

PHRASES = text_table(
    "chart_page",
    {
        "chart_heading": "A Four Pillars chart",
        "chart_lede": (
            "One birth, with every step from the clock on the wall to the pillars. Nothing is"
            " stored."
        ),
        "birth_date_hint": "Year, month, day",
        "birth_time_hint": "Leave it empty if unknown",
        "is_lunar": "This is a lunar date",
        "is_leap": "In a leap month",
        "birth_zone": "Time zone of the birthplace",
        "birth_zone_hint": "Such as Asia/Shanghai. That year’s summer time is allowed for.",
        "use_zone": "Use this device’s zone: {zone}",
        "longitude_hint": "Degrees; west is negative",
        "female": "Female",
        "male": "Male",
        "not_given": "Not given",
        "sex_hint": "For the luck pillars",
        "conventions": "Chart conventions",
        "time_basis": "Time basis",
        "time_basis_hint": (
            "Automatic is mean solar time with a longitude, and standard time without."
        ),
        "automatic": "Automatic",
        "by_zone": "From the time zone",
        "make_chart": "Show the chart",
        "chart_awaiting": "The four pillars will appear here, with their working.",
        "working": "The working",
    },
)
