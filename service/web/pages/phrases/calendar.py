"""The phrases of the month page, in English."""

from lichun.texts import text_table

PHRASES = text_table("calendar_page", {})
