"""The files of a published folder, and their names."""

import hashlib
import re
from collections.abc import Sequence
from datetime import date
from importlib.resources import files
from urllib.parse import urlencode, urlsplit

from starlette.datastructures import QueryParams

from feeds import FeedOptions, feed_name, render
from feeds.heading import feed_description
from feeds.options import PARAMETERS
from feeds.query import Query
from lichun.calendars.almanac import COMPUTED
from lichun.choices import CalendarName
from lichun.errors import InputError, quoted
from lichun.locales.languages import Language
from lichun.settings import USUAL_PORTS
from lichun.texts import text
from service.web.pages import rendering
from service.web.pages.addresses import Address
from service.web.pages.ready import ready_choices
from service.web.pages.wording import wording

_NAMED = re.compile(r"([^?=]*)=(.*)", re.DOTALL)
_FILE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,95}\.ics")
_STYLES = ("base.css", "controls.css", "subscription.css")


def published_files(
    addresses: Sequence[str], url: str, language: Language, today: date
) -> dict[str, bytes]:
    """Every address is checked before any feed is made."""
    site, chosen = _site(url), dict[str, FeedOptions]()
    for address in addresses or _usual_addresses(language):
        name, options = _read(address, today)
        # Some file systems ignore letter case.
        name = next((known for known in chosen if known.lower() == name.lower()), name)
        if chosen.setdefault(name, options) != options:
            raise InputError(
                text(
                    "feeds.publish.same_name",
                    "Two feeds would be the file {name}: give each its own, as NAME.ics=FEED.",
                    name=name,
                )
            )
    feeds = {name: render(options, COMPUTED) for name, options in chosen.items()}
    return feeds | {"index.html": _index(chosen, site, language)}


def _site(url: str) -> str:
    try:
        parts = urlsplit(url)
        usual_port, port = USUAL_PORTS.get(parts.scheme), parts.port
        is_valid = usual_port and parts.hostname and "@" not in parts.netloc
    except ValueError:
        is_valid = False
    if not is_valid or re.search(r"[\s?#]", url):
        raise InputError(
            text(
                "feeds.publish.unread_url",
                "Cannot use {value} as the folder's address: "
                "give one such as https://example.org/calendars.",
                value=quoted(url),
            )
        )
    # A webcal address has no scheme of its own: an app may try plain HTTP on a port 443.
    host = parts.netloc.rpartition(":")[0] if port == usual_port else parts.netloc
    return f"{parts.scheme}://{host}{parts.path.rstrip('/')}"


def _usual_addresses(language: Language) -> list[str]:
    calendar = language.usual_calendar
    given = {"calendar": calendar, "lang": language}
    query = urlencode(
        {k: v for k, v in given.items() if v not in (CalendarName.CHINA, Language.EN)}
    )
    kinds = ["terms-months", *("-".join(choice.kinds) for choice in ready_choices(calendar))]
    return [f"{joined}.ics?{query}" for joined in kinds]


def _read(written: str, today: date) -> tuple[str, FeedOptions]:
    """Read [NAME.ics=]KINDS.ics[?PARAMETERS]. A whole address will do for the feed."""
    named = _NAMED.fullmatch(written)
    path, _, query = (named[2] if named else written).partition("?")
    parameters = QueryParams(query)
    options = FeedOptions.parse(path.rpartition("/")[2].removesuffix(".ics"), parameters, today)
    if named and not _FILE_NAME.fullmatch(named[1]):
        raise InputError(
            text(
                "feeds.publish.unread_name",
                "Cannot use {value} as a file's name: "
                "use letters, digits and hyphens, and end it with .ics.",
                value=quoted(named[1]),
            )
        )
    return named[1] if named else _file_name(options, Query(parameters)), options


def _file_name(options: FeedOptions, query: Query) -> str:
    """People subscribe to this name, so what it gives for an address must never change."""
    first = options.kinds[0].declared
    private = {"name", *(own.name for own in first.parameters if first.stands_alone)}
    given = sorted(each.name for each in PARAMETERS if query.every(each.name))
    values = {name: query[name] for name in given if name not in private}
    if "tz" in values:
        values["tz"] = options.zone.name.replace("+", "plus")
    parts = ["-".join(options.kinds), *(f"{name}-{value}" for name, value in values.items())]
    if hidden := [(name, sorted(query.every(name))) for name in given if name in private]:
        parts.append(hashlib.sha256(urlencode(hidden, doseq=True).encode()).hexdigest()[:12])
    return re.sub("[^a-z0-9_-]", "-", "_".join(parts).lower()) + ".ics"


def _index(chosen: dict[str, FeedOptions], site: str, language: Language) -> bytes:
    static = files("service.web.pages") / "static"
    page = rendering.render(
        "published.html",
        wording(language),
        styles="\n".join((static / name).read_text("utf-8") for name in _STYLES),
        is_personal=any(options.kinds[0].declared.stands_alone for options in chosen.values()),
        feeds=[
            (Address(site, name, feed_name(options)), options.language, feed_description(options))
            for name, options in chosen.items()
        ],
    )
    return bytes(page.body)
