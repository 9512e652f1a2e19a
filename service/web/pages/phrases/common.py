"""The phrases that every page uses, in English."""

from lichun.texts import text_list, text_table

PHRASES = text_table(
    "pages",
    {
        "aside": "{text} ({aside})",
        "lunar_year_date": "{date} of {year}",
        "title": "Solar terms and lunar dates for your calendar",
        "lede": (
            "The 24 solar terms, lunar months and festivals, in the calendar app you already use."
        ),
        "skip": "Skip to the content",
        "navigation": "Sections",
        "nav_subscribe": "Subscribe",
        "nav_family": "Family",
        "nav_calendar": "Month",
        "nav_chart": "Chart",
        "nav_jobs": "Jobs",
        "language": "Language",
        "dark_theme": "Dark theme",
        "colophon": (
            "Computed from JPL’s DE440 ephemeris. This page loads nothing from any other host."
        ),
        "api": "API reference",
        "needs_script": "This form needs JavaScript.",
        "unreachable": "The server did not answer: check the connection and try again.",
        "optional": "optional",
        "calendar": "Calendar",
        "zone": "Time zone",
        "home_zone": "the calendar’s own",
        "lunar_date": "Lunar date",
        "gregorian_date": "Gregorian date",
        "token": "Token",
        "token_hint": (
            "The command “lichun token” shows it. It is kept only until this tab is closed."
        ),
        "unlock": "Continue",
        "wrong_token": "That is not this server’s token.",
        "forget_token": "Forget the token",
        "previous": "Previous",
        "next": "Next",
        "copy": "Copy",
        "copied": "Copied",
    },
)
PHRASES |= text_table(
    "pages.patterns",
    {
        "date": "{day} {short_month} {year}",
        "full_date": "{weekday}, {day} {month} {year}",
        "short_date": "{day} {short_month}",
        "year_weekday": "{short_weekday} · {year}",
    },
)

MONTHS = text_list("pages.months", [
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
])  # fmt: skip
SHORT_MONTHS = text_list("pages.short_months", [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
])  # fmt: skip
WEEKDAYS = text_list("pages.weekdays", [
    "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday",
])  # fmt: skip
SHORT_WEEKDAYS = text_list("pages.short_weekdays", [
    "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun",
])  # fmt: skip
