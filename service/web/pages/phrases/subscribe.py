"""The phrases of the subscribe page, in English."""

from lichun.texts import text_table

PHRASES = text_table(
    "subscribe_page",
    {
        "today": "Today",
        "term_number": "Term {number} of 24 · Sun\u00a0at\u00a0{degrees}°",
        "term_since": "Since {when}",
        "day_name": "{pillar} day",
        "next_term": "Next term",
        "later_today": "later today",
        "tomorrow": "tomorrow",
        "in_days": "in {days} days",
        "wheel": (
            "The solar year {year} as a wheel: its 24 terms around its lunar months. The "
            "dates are listed below."
        ),
        "wheel_rings": "Solar terms outside, lunar months inside",
        "year_dates": "All the dates of this year",
        "subscribe_heading": "Subscribe",
        "subscribe_lede": (
            "Choose what you want to see. There is no account: your choices are all in the address."
        ),
        "kinds": "What to include",
        "kind_terms": "Solar terms",
        "kind_terms_hint": "All 24, with their times",
        "kind_months": "Lunar months",
        "kind_months_hint": "The first day of each",
        "kind_midmonth": "15th days",
        "kind_midmonth_hint": "Of each lunar month",
        "kind_moons": "Moon phases",
        "kind_moons_hint": "New and full moons",
        "kind_festivals": "Festivals",
        "kind_festivals_hint": "The calendar’s own",
        "kind_days": "Every day",
        "kind_days_hint": "Lunar date and day pillar",
        "no_kinds": "Tick at least one thing to include.",
        "feed_language": "Language of the events",
        "style": "Style",
        "style_all_day": "All-day events",
        "style_timed": "At the exact time",
        "alarm": "Reminder",
        "alarm_none": "None",
        "alarm_0": "When it starts",
        "alarm_1h": "1 hour before",
        "alarm_15h": "15 hours before",
        "alarm_1d": "1 day before",
        "alarm_1w": "1 week before",
        "alarm_hint": ("15 hours before an all-day event is 09:00. Google ignores reminders."),
        "update": "Update",
        "preview": "Next in your calendar",
        "add_to": "Subscribe in",
        "apple": "Apple Calendar",
        "google": "Google Calendar",
        "outlook": "Outlook.com",
        "outlook_at_work": "Outlook for work",
        "not_public": (
            "This address is not public, so Google Calendar and Outlook on the web cannot "
            "reach it. Download the file and import it there, or subscribe in an app on a "
            "device that can open this page."
        ),
        "address": "Or paste this address into any calendar app",
        "download_ics": "Download .ics",
        "subscribe_or_import": (
            "A subscription keeps itself up to date. An imported file is a copy that never changes."
        ),
        "qr": "QR code of the subscription’s address",
        "scan": "Scan with a phone",
        "anniversary_heading": "A lunar anniversary",
        "anniversary_lede": (
            "A birthday or memorial day that follows the Moon, on the right date every year. "
            "Nothing is stored: anyone who has the address can read its title and date."
        ),
        "anniversary_title": "Title",
        "anniversary_example": "Grandma’s birthday",
        "known_date": "The date you know",
        "lunar_month": "Month",
        "lunar_day": "Day",
        "since": "Lunar year",
        "since_hint": (
            "With the year it began, titles count the years. In a short month, day 30 falls "
            "on day 29."
        ),
        "first_date": "The day it happened",
        "converted": "That was {date}.",
        "prefer_leap": "Keep it in the leap month, in years that repeat this month",
        "make_anniversary": "Make the subscription",
        "anniversary_awaiting": "Its next dates will appear here, with the links to subscribe.",
    },
)
