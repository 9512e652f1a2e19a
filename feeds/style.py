"""How a feed shows an instant."""

from lichun.choices import Choice


class Style(Choice):
    ALL_DAY = "all-day"
    TIMED = "timed"
