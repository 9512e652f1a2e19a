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
        "kind_months": "Lunar months",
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
        "own_choice": "Choose for yourself",
        "feed_options": "Time zone, reminder and name",
        "feed_name": "Name of the calendar",
        "see_month": "See it on a month",
        "too_long": (
            "This address has {count} characters, and some calendar apps refuse one so long. "
            "Save the family as a list, which has a short address."
        ),
        "published_lede": "Press the button for your calendar app, or scan the code with a phone.",
        "family_heading": "Family days",
        "family_lede": (
            "Birthdays and memorial days that follow the Moon, all in one subscription. "
            "Whoever has its address can read the names and dates."
        ),
        "family_paste": "Paste from a spreadsheet",
        "family_paste_hint": "One person a line: a name and a date. A header row is fine.",
        "family_example_1": "Grandma, 1950-08-15, lunar",
        "family_example_2": "Grandpa, 2014-03-02, Gregorian, memorial",
        "family_paste_add": "Add these people",
        "family_open": "Or edit an address that you have",
        "family_open_button": "Open",
        "family_replace": "Replace the people in the table?",
        "family_title": "Name",
        "family_occasion": "Occasion",
        "family_birthday": "Birthday",
        "family_memorial": "Memorial",
        "family_other": "Other",
        "family_reckoning": "The date is",
        "family_choose": "Choose…",
        "family_lunar": "Lunar",
        "family_leap": "Lunar, leap",
        "family_gregorian": "Gregorian",
        "family_year": "Year",
        "family_month": "Month",
        "family_day": "Day",
        "family_next": "Next date",
        "family_add": "Add a person",
        "family_remove": "Remove",
        "family_hint": (
            "A Gregorian date is turned into its lunar date, which is then kept each year. "
            "With a year, titles count the years. In a short month, day 30 falls on day 29."
        ),
        "family_faults": "Mend or remove the marked rows first.",
        "lists_heading": "Saved lists: an address that stays the same when you edit",
        "lists_hint": "A saved list is stored on this server, and needs its token.",
        "lists_save": "Save as a list",
        "lists_update": "Save the changes",
        "lists_saved": "Saved. Subscribers get it at their app’s next refresh.",
        "lists_unsaved": "The changes are not saved yet.",
        "lists_close": "Close the list",
        "lists_entry": "{name} (people: {count})",
        "lists_unnamed": "Family",
        "lists_unknown": "This server has no list at that address.",
        "lists_secret": "Replace the address",
        "lists_secret_sure": "The old address will stop, and everyone must subscribe again.",
        "lists_delete": "Delete the list",
        "lists_delete_sure": "Delete this list and all its people from the server?",
    },
)
