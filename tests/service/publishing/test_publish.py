import html
import re
from datetime import date
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import httpx
import pytest

from lichun.errors import InputError
from lichun.locales.languages import Language
from service.publishing import folder as folders
from service.publishing.files import published_files
from service.publishing.folder import RECORD, update_folder
from tests.feeds.support import read_with_ical_js

FAMILY = "family.ics?person=birthday,8,15,1950,%3Cb%3EBà&person=memorial,6L,30,,Ông&name=%3Cb%3E"


def names(*addresses, url="https://example.org", language=Language.EN):
    return list(published_files(addresses, url, language, date(2026, 6, 1)))[:-1]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != RECORD}


@pytest.fixture
def file_server(tmp_path):
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_subscribing_through_a_plain_file_server_gives_the_live_feeds(site, served, file_server):
    feeds = ["terms-months.ics?lang=ko&tz=%2B05:45", FAMILY]
    flags = [word for feed in feeds for word in ("--feed", feed)]
    site.run("publish", "out/cal", "--url", f"{file_server}/out/cal/", *flags)
    page = httpx.get(f"{file_server}/out/cal/", trust_env=False).text
    links = [html.unescape(link) for link in re.findall('href="webcal(://[^"]*)', page)]
    fetched = [httpx.get(f"http{link}", trust_env=False) for link in links]
    assert [answer.content for answer in fetched] == [
        served.get(f"/feeds/{f}").content for f in feeds
    ]
    assert {answer.headers["content-type"] for answer in fetched} == {"text/calendar"}
    assert page.count('src="data:image/svg+xml') == page.count("calendar.google.com") == 2
    assert "<b>" not in page and "<script" not in page and "noindex" in page
    assert all(feed["events"] for feed in read_with_ical_js(answer.content for answer in fetched))


def test_a_second_run_rewrites_only_what_changed(tmp_path):
    def publish(day):
        feeds = ["terms.ics", "moons.ics?from=2026&to=2026"]
        return update_folder(tmp_path, published_files(feeds, "https://a.org", Language.KO, day))

    def stamps():
        return {
            path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in tmp_path.iterdir()
        }

    publish(date(2026, 1, 1))
    before = stamps()
    assert (publish(date(2026, 12, 31)), stamps()) == (([], []), before)
    assert publish(date(2027, 1, 1)) == (["terms.ics"], [])
    assert {name for name, _ in stamps().items() - before.items()} == {"terms.ics", RECORD}


def test_only_its_own_untouched_files_are_removed(tmp_path):
    (tmp_path / "mine.ics").write_bytes(b"mine")
    (tmp_path / "same.ics").write_bytes(b"1")
    update_folder(tmp_path, dict.fromkeys(["old.ics", "edited.ics", "same.ics"], b"1"))
    (tmp_path / "edited.ics").write_bytes(b"edited")
    assert update_folder(tmp_path, {"new.ics": b"2"}) == (["new.ics"], ["old.ics"])
    kept = {"mine.ics": b"mine", "same.ics": b"1", "edited.ics": b"edited", "new.ics": b"2"}
    assert contents(tmp_path) == kept


@pytest.mark.parametrize("name", ["index.html", "terms.ics", RECORD])
def test_a_file_that_it_did_not_write_stops_the_run_before_any_change(tmp_path, name):
    update_folder(tmp_path, {"first.ics": b"1", "terms.ics": b"1"})
    (tmp_path / name).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=f"did not write .*{name}"):
        update_folder(tmp_path, dict.fromkeys(["first.ics", "terms.ics", "index.html"], b"2"))
    assert (contents(tmp_path), (tmp_path / name).read_bytes()) == (before, b"mine")


def test_a_record_that_names_a_file_outside_the_folder_does_not_remove_it(tmp_path):
    update_folder(tmp_path, {"outer.ics": b"1"})
    (tmp_path / "in").mkdir()
    record = (tmp_path / RECORD).read_text().replace("outer", "../outer")
    (tmp_path / "in" / RECORD).write_text(record)
    update_folder(tmp_path / "in", {})
    assert (tmp_path / "outer.ics").exists()


def test_a_run_that_was_cut_short_is_finished_by_the_next(tmp_path, monkeypatch):
    update_folder(tmp_path, {"a.ics": b"1", "b.ics": b"1"})
    write = folders._write

    def fill_the_disk(path, content):
        if path.name == "b.ics":
            raise OSError(28, "No space left on device")
        write(path, content)

    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
        patch.setattr(folders, "_write", fill_the_disk)
        update_folder(tmp_path, {"a.ics": b"2", "b.ics": b"2"})
    assert update_folder(tmp_path, {"a.ics": b"3", "b.ics": b"3"}).written == ["a.ics", "b.ics"]


def test_file_names_never_change():
    assert names(
        "months-terms",
        "https://example.org/feeds/terms.ics?tz=America/New_York&lang=zh-Hant&v=2",
        *("moons.ics?tz=+8", "moons.ics?tz=-8", "moons.ics?tz=8", f"Ours.ics={FAMILY}"),
    ) == [
        *("terms-months.ics", "terms_lang-zh-hant_tz-america-new_york.ics"),
        *("moons_tz-plus08-00.ics", "moons_tz--08-00.ics", "Ours.ics"),
    ]
    two = names(FAMILY, FAMILY + "x")
    assert [bool(re.fullmatch(r"family_[0-9a-f]{12}\.ics", name)) for name in two] == [True, True]
    assert names(language=Language.KO)[0] == "terms-months_calendar-korea_lang-ko.ics"


@pytest.mark.parametrize(
    ("addresses", "url", "cause"),
    [
        (["terms.ics", "weeks.ics"], "https://a.org", "Unknown feed kind"),
        (["a.ics=terms.ics", "A.ics=moons.ics"], "https://a.org", "Two feeds would be"),
        (["../a.ics=terms.ics"], "https://a.org", "as a file's name"),
        (["index.html=terms.ics"], "https://a.org", "as a file's name"),
        *[([], url, "the folder's address") for url in ("a.org", "ftp://a.org", "http://a.org?x")],
    ],
)
def test_refusals(addresses, url, cause):
    with pytest.raises(InputError, match=cause):
        names(*addresses, url=url)


@pytest.mark.parametrize(
    ("url", "site"),
    [
        ("https://a.org:443/cal/", "a.org/cal"),
        ("http://a.org:80", "a.org"),
        ("https://a.org:8443", "a.org:8443"),
    ],
)
def test_a_usual_port_stays_out_of_the_links(url, site):
    page = published_files(["moons.ics"], url, Language.EN, date(2026, 6, 1))["index.html"]
    assert f'"webcal://{site}/moons.ics"' in page.decode()


@pytest.mark.parametrize("url", ["https://a.org:x", "https://a.org:70000", "https://:word@a.org"])
def test_a_bad_port_or_a_password_is_refused(url):
    with pytest.raises(InputError, match="the folder's address"):
        names(url=url)
