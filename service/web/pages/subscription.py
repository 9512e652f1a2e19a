"""A feed that a visitor has put together: its address, and its next events."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Self

from feeds import Event, FeedOptions, events, feed_name
from lichun.calendars.almanac import COMPUTED
from lichun.errors import InputError
from lichun.locales.languages import Language
from service.web.pages.addresses import Address
from service.web.pages.visit import Visit

_EVENTS_SHOWN = 6
_ANNIVERSARIES_SHOWN = 4


@dataclass(frozen=True)
class Subscription:
    address: Address
    language: Language
    upcoming: list[Event]
    is_anniversary: bool

    @classmethod
    def of(cls, visit: Visit, site: str) -> Self:
        """Refuses whatever the feed itself would."""
        if not visit.kinds:
            raise InputError(visit.words.say("no_kinds"))
        today, parameters = visit.moment().date(), visit.feed_parameters()
        options = FeedOptions.parse("-".join(visit.kinds), parameters, today)
        address = Address(site, "-".join(options.kinds), parameters, feed_name(options))
        return cls(
            address, options.language, _upcoming(options, today), options.kinds == ("anniversary",)
        )


def _upcoming(options: FeedOptions, today: date) -> list[Event]:
    """The feed's own events, computed for only as many years as the preview can need."""
    first, count, years = today.year, _EVENTS_SHOWN, 2
    if options.kinds == ("anniversary",) and (yearly := options.windows[0].own.yearly):
        first, count = max(first, yearly.since or first), _ANNIVERSARIES_SHOWN
        years = count + 2
    windows = tuple(
        replace(window, years=range(first, min(first + years, window.years.stop)))
        for window in options.windows
        if first < window.years.stop
    )
    found = events(replace(options, windows=windows), COMPUTED)
    return [event for event in found if event.day >= today][:count]
