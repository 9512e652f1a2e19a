import subprocess
import sys

import lichun

LATE = {"lichun.places", "babel", "lunar_python", "polars", "sqlalchemy", "celery"}


def test_importing_loads_no_places_catalogues_or_database():
    script = "import sys, lichun; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "lichun.api" in loaded and not loaded & LATE


def test_every_public_name_is_there():
    assert [name for name in lichun.__all__ if not hasattr(lichun, name)] == []
    assert not hasattr(lichun, "no_such_name")
