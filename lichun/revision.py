"""Which rules and data stand behind a result.

Raise `REVISION` and set `REVISED` with any change that moves an instant or a month. Workers then
recompute the stored years, and feeds tell calendar apps through SEQUENCE and DTSTAMP.
"""

from datetime import UTC, datetime

EPHEMERIS = "DE440"
REVISION = 2
REVISED = datetime(2026, 12, 21, tzinfo=UTC)
