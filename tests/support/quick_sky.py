"""For tests of the work loop that are not about the stored years."""

import pytest

from lichun.calendars.almanac import COMPUTED


@pytest.fixture(autouse=True)
def computed_sky(monkeypatch):
    """Imported by a test module, it spares each of its databases the storing of years."""
    monkeypatch.setattr("worker.work_loop.StoredAlmanac", lambda *_, **__: COMPUTED)
