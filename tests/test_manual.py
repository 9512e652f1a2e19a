"""The manual's examples run, and its links lead somewhere. test_views.py runs its SQL."""

import doctest
import os
import re
import shlex
import subprocess

import pytest

from tests.support.needs import ROOT, need, program
from tests.support.site import LICHUN

PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}


def blocks(language, text):
    return re.findall(rf"```{language}\n(.*?)```", text, re.S)


# The commands have quick tests of their own, so only the README's examples are in `make test`.
EXAMPLES = [
    pytest.param(
        example,
        id=example.partition("\n")[0],
        marks=[pytest.mark.slow] * (page.name != "README.md"),
    )
    for page, text in sorted(PAGES.items())
    for block in blocks("console", text)
    for example in block.split("$ lichun ")[1:]
]


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_command_prints_the_lines_shown(example, site):
    command, *shown = example.splitlines()
    (site.folder / "tests").symlink_to(ROOT / "tests")
    shows_a_question = any(" Add --" in line for line in shown)
    # The installed command itself, not a fork.
    site.forks = None
    done = site.run(*shlex.split(command), status=2 if shows_a_question else 0)
    printed = [line.split() for line in (done.stdout + done.stderr).splitlines()]
    assert printed and [line for line in shown if line.split() not in printed] == []


@pytest.mark.parametrize(
    "page", sorted(page for page in PAGES if "```pycon" in PAGES[page]), ids=lambda page: page.name
)
def test_the_python_examples(page, request, monkeypatch, tmp_path):
    if "lichun.jobs" in PAGES[page]:
        monkeypatch.setenv("LICHUN_HOME", str(request.getfixturevalue("served").settings["home"]))
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    monkeypatch.chdir(tmp_path)
    results = doctest.testfile(str(page), False, encoding="utf-8")
    assert (results.failed, results.attempted > 0) == (0, True)


def test_the_http_examples(served, tmp_path):
    need(program("curl"), "curl")
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    script = "".join(blocks("sh", PAGES[ROOT / "docs/http-api.md"]))
    env = served.env(PATH=f"{LICHUN.parent}{os.pathsep}{os.environ['PATH']}", no_proxy="*")
    command = ["sh", "-ec", script.replace("http://127.0.0.1:8000", served.url)]
    printed = subprocess.check_output(command, env=env, cwd=tmp_path, encoding="utf-8")
    assert "입춘" in printed and '"next_after":3' in printed
    assert (tmp_path / "charts.xlsx").read_bytes().startswith(b"PK")


@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: page.name)
def test_links(page):
    def is_broken(file, anchor):
        target = (page.parent / file).resolve() if file else page
        headings = re.findall(r"^#+ (.*)", PAGES.get(target, ""), re.M)
        anchors = ["", *(heading.lower().replace(" ", "-") for heading in headings)]
        return not target.exists() or anchor not in anchors

    links = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page])
    assert [link for link in links if is_broken(*link)] == []
