"""The phrases of the chart form and of a chart, in English."""

from lichun.locales import english_reading
from lichun.texts import text_table

PHRASES = text_table(
    "chart_page",
    {
        "chart_heading": "A Four Pillars chart",
        "chart_lede": (
            "One birth, with every step from the clock on the wall to the pillars. Nothing is"
            " stored."
        ),
        "first_person": "Person A",
        "second_person": "Person B",
        "birth_date": "Date of birth",
        "birth_date_hint": "Year, month, day",
        "reckoning": "Solar or lunar",
        "is_solar": "Solar",
        "is_lunar": "Lunar",
        "is_leap": "Lunar, leap month",
        "birth_time": "Time of birth",
        "time_unknown": "Unknown",
        "birth_sex": "Sex",
        "female": "Female",
        "male": "Male",
        "not_given": "Not given",
        "sex_hint": "For the luck pillars",
        "place_hint": "A town or county, in any language",
        "place_needed": "Give the birthplace, or its time zone.",
        "place_ambiguous": "Several places are called {place}.",
        "which_place": "Which one is the birthplace?",
        "other_places": "Was it one of these instead?",
        "zone_and_conventions": "Time zone, longitude and conventions",
        "birth_zone_hint": "Such as Asia/Shanghai. Leave it empty for the birthplace’s.",
        "use_zone": "Use this device’s zone: {zone}",
        "longitude_hint": "Degrees; west is negative",
        "conventions": "Chart conventions",
        "time_basis": "Time basis",
        "time_basis_hint": (
            "Automatic is mean solar time with a longitude, and standard time without."
        ),
        "automatic": "Automatic",
        "by_zone": "From the time zone",
        "make_chart": "Show the chart",
        "compare": "Compare with a second person",
        "copy_link": "Copy the link",
        "link_copied": "Copied. Whoever has the link can read the birth in it.",
        "link_in_address": "Copy the link from the address bar.",
        "print_chart": "Print",
        "chart_awaiting": "The four pillars will appear here, with their working.",
        "named_hour": "{branch} hour",
        "four_pillars": "The four pillars",
        "chinese_hidden_stems": "Chinese hidden stems",
        "hidden_days": "{days}d",
        "elements_and_strength": "Elements and seasonal strength",
        "no_relations": "These pillars have no relations.",
        "extra_pillars": "Extra pillars",
        "days_into_month": "{days} days into the month",
        "working": "The working",
        "degrees_east": "{degrees}° E",
        "degrees_west": "{degrees}° W",
        "chart_warnings": "Warnings",
        # A warning with no `doubt_` phrase is shown in the words that the commands use.
        "doubt_near_term": "The month pillar changes at {term}, {time}, close to this birth.",
        "doubt_near_hour": (
            "The corrected time is within a minute of the moment when the hour pillar changes."
        ),
        "doubt_named_hour": (
            "The time names a two-hour period, so it is not corrected for summer time or longitude."
        ),
        "doubt_repeated_time": (
            "The clocks went back, so they showed this time twice. The chart takes the first."
        ),
        "doubt_skipped_time": (
            "The clocks went forward and skipped this time. The chart takes it that the clock had"
            " not been changed yet."
        ),
        "doubt_late_zi": (
            "The birth is in the hour before midnight, where schools differ on when the day turns."
        ),
        "if_earlier": "If born earlier:",
        "if_later": "If born later:",
        "if_repeated_time": "If it was the second ({choice}):",
        "if_skipped_time": "If it had been changed ({choice}):",
        "if_late_zi": "If {choice}:",
        "if_chosen": "With {choice}:",
        "luck_timeline": "Luck timeline",
        "luck_needs_sex": "Luck pillars need the person’s sex. Years and months do not.",
        "luck_pillar": "Luck pillar",
        "decades": "Decades",
        "before_luck": "Before luck starts",
        "at_age": "age {age}",
        "at_nominal_age": "nominal age {age}",
        "luck_now": "now",
        "period_start": "From",
        "match_heading": "Between the two charts",
        "day_stem_to": "To {person}",
    },
)
PHRASES |= {f"reading_{key}": label for key, label in english_reading.LABELS.items()}
PHRASES |= {f"reading_{key}": english_reading.PATTERNS[key] for key in ("first", "second")}
PHRASES |= {f"position_{key}": name for key, name in english_reading.POSITIONS.items()}
