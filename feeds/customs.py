"""What the kinds of the day almanac share."""

from feeds.source import Source
from lichun.calendars.day_marks.notes import NOTES
from lichun.locales.catalogues import translate
from lichun.texts import text

UNTIL = text("almanac.feeds.until", "From {first} to {last}.")


def about_customs(source: Source, *notes: str, is_borrowed: bool) -> str:
    """For a feed's description: the rule's source, and that it promises nothing."""
    borrowed = [NOTES["borrowed"]] if is_borrowed else []
    return " ".join(translate(n, source.language) for n in (*notes, *borrowed, NOTES["customs"]))
