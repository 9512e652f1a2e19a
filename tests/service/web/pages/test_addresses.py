from urllib.parse import parse_qs, urlsplit

import pytest

from service.web.pages.addresses import Address, is_public


@pytest.mark.parametrize(
    "host",
    [
        *("localhost:8000", "LOCALHOST.", "app.localhost", "nas", "nas.local", "nas.home.arpa"),
        *("127.0.0.1:8000", "127.1", "0.0.0.0", "10.1.2.3", "172.16.0.9", "192.168.1.20"),
        *("169.254.3.4", "100.64.0.1", "[::1]:8000", "[fe80::1]", "[fd00::1]"),
        *("[::ffff:192.168.1.20]", "[broken", ""),
    ],
)
def test_these_hosts_are_not_public(host):
    assert not is_public(f"http://{host}")


@pytest.mark.parametrize(
    "host", ["example.org", "local.example.org:8443", "172.32.0.1", "[2a00::1]"]
)
def test_these_hosts_are_public(host):
    assert is_public(f"https://{host}/lichun")


def test_each_link_gives_its_app_the_whole_address():
    parameters = {"title": "Bà & 奶奶 #1 100%", "tz": "+08:00"}
    address = Address.of_feed(
        "https://example.org/cal", "anniversary", parameters, parameters["title"]
    )

    def query(url):
        return {name: value for name, [value] in parse_qs(urlsplit(url).query).items()}

    assert address.url.startswith("https://example.org/cal/feeds/anniversary.ics?")
    assert query(address.url) == parameters
    assert address.webcal == address.url.replace("https:", "webcal:")
    assert query(address.google) == {"cid": address.webcal}
    for link in (address.outlook, address.outlook_at_work):
        assert query(link) == {"url": address.url, "name": parameters["title"]}


def test_the_longest_title_has_a_qr_code_and_an_address_too_long_for_one_has_none():
    longest = Address.of_feed("https://example.org", "anniversary", {"title": "𠮷" * 120}, "")
    assert longest.qr_code().startswith("data:image/svg+xml")
    for length, is_too_long in ((2000, False), (2001, True)):
        address = Address("https://a.org", "a" * (length - len("https://a.org/")), "")
        assert (address.is_too_long, address.qr_code() is None) == (is_too_long, is_too_long)
