"""A pytest plugin that keeps every core busy to the end of a parallel run."""

import gc
import os
from collections import defaultdict

import pytest

from lichun.collector import tune_collector

_OWN_PROCESSES = {"site", "shipped", "chromium", "deployment", "restored"}


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than there are cores, since many tests wait for another process."""
    return (yield) + ("PYTEST_XDIST_AUTO_NUM_WORKERS" not in os.environ)


def pytest_collection():
    tune_collector()


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """Files that start processes are long, so each goes early among its like.

    Those that need `served` go last: once started, it polls until the end of the run.
    """
    if hasattr(config, "workerinput"):
        used = defaultdict(set)
        for item in items:
            used[item.path].update(item.fixturenames)
        items.sort(
            key=lambda i: ("served" in used[i.path], used[i.path].isdisjoint(_OWN_PROCESSES))
        )
        gc.freeze()
