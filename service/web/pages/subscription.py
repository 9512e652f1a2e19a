"""A feed that a visitor has put together: its address, and its next events."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self
from urllib.parse import urlencode

from feeds import Event, FeedOptions, events_between, feed_name
from feeds.kinds import parse_kinds
from lichun.calendars.almanac import COMPUTED
from lichun.errors import InputError
from lichun.locales.languages import Language
from service.web.pages.addresses import Address
from service.web.pages.visit import Visit

_EVENTS_SHOWN = 6


@dataclass(frozen=True)
class Subscription:
    address: Address
    language: Language
    upcoming: list[Event]
    month_page: str
    """The address of a month with these events on it."""

    @classmethod
    def of(cls, visit: Visit, site: str) -> Self:
        """Refuses whatever the feed itself would."""
        if not visit.kinds:
            raise InputError(visit.words.say("no_kinds"))
        kinds = parse_kinds("-".join(visit.kinds))
        joined, parameters = "-".join(kinds), visit.feed_parameters(kinds)
        today = visit.moment().date()
        options = FeedOptions.parse(joined, parameters, today)
        address = Address.of_feed(site, joined, parameters, feed_name(options))
        month = {"kinds": joined, **parameters, "calendar": options.calendar.name}
        month |= {name: visit.field(name) for name in ("tz", "date") if visit.field(name)}
        month |= {"lang": visit.words.language, "feed_lang": options.language}
        upcoming = _upcoming(options, today)
        return cls(address, options.language, upcoming, f"calendar?{urlencode(month)}")


def _upcoming(options: FeedOptions, today: date) -> list[Event]:
    """The feed's own events, computed for no longer than the preview needs."""
    found: list[Event] = []
    for days in (10, 120, 400):
        found = events_between(options, COMPUTED, today, today + timedelta(days))
        if len(found) >= _EVENTS_SHOWN:
            break
    return found[:_EVENTS_SHOWN]
