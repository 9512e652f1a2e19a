"""A pytest plugin for `make mutants`, which runs the tests once for each planted bug."""

import gc
import os
from functools import _lru_cache_wrapper

import pytest

from lichun.calendars.almanac import COMPUTED

# A bug is planted in the test's own process only, so tests of other processes cannot find it.
_OTHER_PROCESSES = {"site", "served", "shipped", "postgres", "redis_server", "chromium"}


def pytest_collection_modifyitems(items):
    def is_in_process(item):
        given = item.callspec.params.values() if hasattr(item, "callspec") else ()
        on_postgres = any(isinstance(value, str) and value == "postgres" for value in given)
        return not (on_postgres or _OTHER_PROCESSES.intersection(item.fixturenames))

    items[:] = filter(is_in_process, items)


@pytest.fixture(scope="session")
def _caches():
    found = (thing for thing in gc.get_objects() if type(thing) is _lru_cache_wrapper)
    return [cache for cache in found if cache.__module__.startswith(("lichun.", "feeds."))]


@pytest.fixture(autouse=True)
def _forget(request):
    """mutmut first notes which functions each test calls. A cached result would hide the call."""
    if os.environ.get("MUTANT_UNDER_TEST") == "stats":
        COMPUTED.__init__()
        for cache in request.getfixturevalue("_caches"):
            if not cache.__module__.startswith(("lichun.locales", "lichun.places")):
                cache.cache_clear()
