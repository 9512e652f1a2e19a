"""Run the collected tests: once to see which lines each reaches, then against each mutant."""

import gc
import os
import pickle
import re
import signal
import sys
import time
from collections import Counter, defaultdict
from contextlib import suppress
from importlib import import_module
from itertools import groupby, pairwise
from pathlib import Path

import coverage
import pytest
from _pytest.runner import runtestprotocol

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.locales.languages import Language
from lichun.locales.names import names
from tests.mutation.forks import in_forks
from tests.mutation.mutants import FOLDER, digest
from tests.mutation.planting import Program

_MAX_WAIT_S = 180
_NO_SOURCE = re.compile("/test_|^tests/mutation/")
_MOVE_THE_SKY = ("lichun/sky/", "lichun/calendars/almanac.py")
_SLOW_TO_LOAD = ("lichun.locales", "lichun.places", "lichun.sky")


class Trials:
    """This process runs no test itself: Polars cannot be forked once its threads have started."""

    def __init__(self, session, max_seconds):
        self._config, self._max_seconds = session.config, max_seconds
        self._items = {item.nodeid: item for item in session.items}
        self._turns = {
            item.nodeid: turn
            for _, cases in groupby(session.items, lambda item: item.originalname)
            for turn, item in enumerate(cases)
        }
        self._seconds, self._tests_at, self._kills = {}, defaultdict(set), Counter()
        _preload()
        self._program = Program()
        self._survey(session.items)
        # Now with the modules that tests import late.
        self._program = Program()
        self._forget()
        gc.freeze()

    def killers(self, mutants):
        """Each mutant with the test that failed on it, or None."""
        for mutant, started, code in in_forks(self._config, self._try, mutants):
            # A busy machine can set off the alarm too, so that is no kill. An endless loop is one:
            # it runs out of CPU time.
            survived = code in (0, -signal.SIGALRM)
            killer = None if survived else started[-1] if started else "import"
            self._kills[mutant.path, killer] += 1
            yield mutant, killer

    def _survey(self, items):
        sources = [path for path in sorted(self._program.modules) if not _NO_SOURCE.search(path)]
        code = digest(*(Path(path).read_bytes() for path in sources))
        files = {}
        for file, tests in groupby(items, lambda item: item.path):
            ids = [item.nodeid for item in tests]
            files[FOLDER / f"{digest(code, file.read_bytes(), ids)}.pickle"] = ids
        new = [(kept, ids) for kept, ids in files.items() if not kept.exists()]
        for (kept, _), (found,), _ in in_forks(self._config, self._trace, new):
            kept.write_bytes(pickle.dumps(found))
        for kept, ids in files.items():
            seconds, lines, modules = pickle.loads(kept.read_bytes())
            for test in set(ids) - seconds.keys():
                print(f"Left out, since it does not pass: {test}")
            self._seconds |= seconds
            for line, tests in lines.items():
                self._tests_at[line] |= tests
            for name in modules:
                with suppress(ImportError):
                    import_module(name)

    def _trace(self, file, tell):
        """Tell the seconds and lines of each test that passes, and the modules that they import."""
        tracer = coverage.Coverage(data_file=None, include=[f"{Path.cwd()}/*"], config_file=False)
        seconds = {}
        tracer.start()
        for item, following in self._in_turn(file[1]):
            self._forget()
            tracer.switch_context(item.nodeid)
            started = time.process_time()
            if all(report.passed for report in runtestprotocol(item, False, following)):
                seconds[item.nodeid] = time.process_time() - started
        tracer.stop()
        data = tracer.get_data()
        lines = {
            (os.path.relpath(path), line): seconds.keys() & set(tests)
            for path in data.measured_files()
            for line, tests in data.contexts_by_lineno(path).items()
        }
        tell((seconds, lines, list(sys.modules)))

    def _try(self, mutant, tell):
        """Tell each test as it starts. The process ends at the first that fails or hangs."""
        if mutant.path.startswith(_MOVE_THE_SKY):
            COMPUTED.__init__()
            self._forget(but=())
        lines = self._program.plant(mutant)
        tests = {test for line in lines for test in self._tests_at.get(line, ())}
        self._config.pluginmanager.register(_EndAtFailure())
        for item, following in self._in_turn(sorted(tests, key=lambda t: self._cost(mutant, t))):
            if time.process_time() > self._max_seconds:
                return
            tell(item.nodeid)
            signal.setitimer(signal.ITIMER_PROF, 5 + 5 * self._seconds[item.nodeid])
            signal.alarm(_MAX_WAIT_S)
            runtestprotocol(item, False, following)

    def _cost(self, mutant, test):
        """The likeliest killers go first: quick tests, of that file, that have killed before."""
        source, file = Path(mutant.path), Path(test.partition("::")[0])
        odds = 1 + 5 * (source.parent.name == file.parent.name) + 20 * (source.stem in file.stem)
        odds *= 1 + self._kills[mutant.path, test]
        return (0.01 + self._seconds[test]) * (2 + self._turns[test]) / odds, test

    def _in_turn(self, tests):
        return pairwise([*map(self._items.get, tests), None])

    def _forget(self, but=_SLOW_TO_LOAD):
        """A remembered result would hide the lines behind it."""
        COMPUTED._months.clear()
        for cache in self._program.caches:
            if not cache.__module__.startswith(but):
                cache.cache_clear()


class _EndAtFailure:
    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)


def _preload():
    """What every fork would otherwise load: the places and the translations."""
    lichun.chart("2000-01-01", place="Seoul")
    for language in Language:
        names(language)
