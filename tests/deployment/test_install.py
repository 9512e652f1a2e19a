"""Installed into a clean environment outside the checkout, Lichun has all that it needs."""

import subprocess
import sys
import zipfile

import pytest

from tests.support.jobs import EXPECTED, INTAKE, as_expected
from tests.support.needs import ROOT, read_csv
from tests.support.site import Site

pytestmark = pytest.mark.slow


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """`build` makes the wheel from the sdist, so both are checked."""
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_the_packages_and_no_tests(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    folders = {name.partition("/")[0] for name in names if ".dist-info" not in name}
    assert folders == {"lichun", "worker", "feeds", "service", "migrations"}
    assert "lichun/py.typed" in names


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_serves_a_feed_and_the_pages_and_runs_a_job(wheel, source, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "env")
    package = wheel if source == "wheel" else f"git+{ROOT.as_uri()}"
    run(tmp_path / "env/bin/pip", "install", "--constraint", ROOT / "constraints.txt", package)
    with Site(tmp_path, command=tmp_path / "env/bin/lichun") as site:
        site.serve()
        assert [site.get(page).status_code for page in ("/", "/jobs", "/docs")] == [200] * 3
        assert "立春" in site.get("/feeds/terms-festivals.ics?lang=zh-Hant").text
        site.submit(INTAKE / "workbook.xlsx", "-o", "charts.csv")
        assert as_expected(read_csv(tmp_path / "charts.csv")) == EXPECTED
