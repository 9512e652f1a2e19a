import subprocess
import sys

import lichun

LATE = {"lichun.places", "babel", "lunar_python", "polars", "sqlalchemy", "celery"}


def test_importing_loads_no_places_catalogues_or_database():
    script = "import sys, lichun; lichun.chart; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "lichun.api" in loaded and not loaded & LATE


def test_every_public_name_is_there():
    assert [name for name in lichun.__all__ if not hasattr(lichun, name)] == []
    assert not hasattr(lichun, "no_such_name")
    assert set(lichun.__all__) <= set(dir(lichun))


def test_the_command_loads_numpy_only_when_it_needs_it():
    script = "import sys, service.cli; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
