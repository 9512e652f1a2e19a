"""The phrases of the month page, in English."""

from lichun.texts import text_table

PHRASES = text_table(
    "calendar_page",
    {
        "other_months": "Other months",
        "previous_month": "Previous month",
        "next_month": "Next month",
        "this_day": "Today",
        "back_to_month": "Back to the month",
        "month_options": "Change what is shown",
        "month_kinds": "Show as a subscription to",
        "go_to_date": "Go to",
        "show_month": "Show",
        "previewing": "This is how your subscription will look.",
        "subscribe_to_this": "Subscribe to this",
        "small_is_lunar": "The small date is the lunar date.",
        "doubt_key": "? marks an uncertain date.",
    },
)
PHRASES |= text_table("calendar_page.patterns", {"month_and_year": "{month} {year}"})
