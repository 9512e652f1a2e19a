"""Feeds for tests, and a real client to read them."""

import json
import subprocess
from datetime import date
from pathlib import Path

from feeds import FeedOptions, events
from feeds.kinds import COMBINABLE
from lichun.calendars.almanac import COMPUTED
from tests.support.needs import ROOT, need, program

TODAY = date(2026, 6, 1)
EVERY_KIND = "-".join(COMBINABLE)
OWN_PARAMETERS = {
    **{"month": "6", "day": "30", "since": "1950", "title": "Bà, 奶奶", "fasts": "10"},
    "person": ["birthday,8,15,1950,Bà, 奶奶", "memorial,6L,30,1987,Ông nội"],
}


def options_of(kinds, year=None, **parameters):
    window = {"from": str(year), "to": str(year)} if year else {}
    return FeedOptions.parse(kinds, window | parameters, TODAY)


def events_of(kinds, year=2026, **parameters):
    return events(options_of(kinds, year, **parameters), COMPUTED)


def read_with_ical_js(feeds):
    """What Thunderbird's parser finds in each feed: its name, its components and its events."""
    node = need(program("node"), "Node.js")
    need((ROOT / "node_modules" / "ical.js").exists(), "ical.js (npm install)")
    script = Path(__file__).with_name("read_with_ical.mjs")
    given = json.dumps([feed.decode() for feed in feeds])
    return json.loads(subprocess.check_output([node, script], input=given, encoding="utf-8"))
