"""The pytest plugin that tries each mutant in place of running the tests, and prints the score."""

import json
import random
from importlib import import_module
from itertools import groupby
from pathlib import Path

import pytest
from hypothesis import Phase, settings

from tests.mutation.mutants import FOLDER, mutants_of
from tests.mutation.trials import Trials

SOURCES = (
    *("service/tokens.py", "service/web/state.py", "service/web/feed_*.py", "feeds/**/*.py"),
    *("lichun/sky/*.py", "lichun/zones/*.py", "lichun/calendars/**/*.py", "lichun/pillars/**/*.py"),
    "lichun/store/*.py",
)
RESULTS = FOLDER / "results.jsonl"

# A bug is planted in the test's own process only, so tests of other processes cannot find it.
_OTHER_PROCESSES = {"site", "served", "shipped", "postgres", "redis_server", "chromium"}


def pytest_addoption(parser):
    parser.addoption("--mutate", action="append", help="a pattern of source files")
    parser.addoption("--only", help="the names of some mutants, with commas between")
    parser.addoption("--seconds", type=float, default=10, help="of tests for a mutant, at most")


@pytest.hookimpl(tryfirst=True)
def pytest_collection():
    settings.register_profile("no shrinking", settings(), phases=[Phase.explicit, Phase.generate])
    settings.load_profile("no shrinking")


def pytest_collection_modifyitems(items):
    def is_in_process(item):
        given = item.callspec.params.values() if hasattr(item, "callspec") else ()
        on_postgres = any(isinstance(value, str) and "postgres" in value for value in given)
        return not (on_postgres or _OTHER_PROCESSES.intersection(item.fixturenames))

    items[:] = filter(is_in_process, items)


def pytest_runtestloop(session):
    option = session.config.option
    if session.testsfailed or option.collectonly:
        return None
    FOLDER.mkdir(exist_ok=True)
    paths = sorted({str(path) for each in option.mutate or SOURCES for path in Path().glob(each)})
    for path in paths:
        import_module(path.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
    mutants = [mutant for path in paths for mutant in mutants_of(path)]
    mutants = [mutant for mutant in mutants if not option.only or mutant.name in option.only]
    killers = dict(map(json.loads, RESULTS.read_text().splitlines())) if RESULTS.exists() else {}
    waiting = [mutant for mutant in mutants if not killers.get(mutant.name)]
    # A run that is stopped early has then tried a fair sample.
    random.Random(0).shuffle(waiting)
    for mutant, killer in Trials(session, option.seconds).killers(waiting):
        killers[mutant.name] = killer
        with RESULTS.open("a") as file:
            print(json.dumps([mutant.name, killer]), file=file)
        print("." if killer else "S", end="", flush=True)
    _report(mutants, killers)
    return True


def _report(mutants, killers):
    def folder_of(mutant):
        return Path(mutant.path).parent

    print("\nSurvivors:", *(mutant for mutant in mutants if not killers[mutant.name]), sep="\n")
    for folder, some in groupby(sorted(mutants, key=folder_of), folder_of):
        killed = [bool(killers[mutant.name]) for mutant in some]
        print(f"{folder}: {sum(killed)} of {len(killed)} killed")
    print(f"In all: {sum(bool(killers[m.name]) for m in mutants)} of {len(mutants)} killed")
