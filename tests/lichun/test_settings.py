import pytest

from lichun.errors import InputError
from lichun.settings import load_settings


@pytest.fixture
def load(monkeypatch):
    def load(**given):
        for name, value in given.items():
            monkeypatch.setenv(f"LICHUN_{name.upper()}", value)
        return load_settings()

    return load


@pytest.mark.parametrize(
    ("given", "cleaned"),
    [
        ("https://example.org:443/", "https://example.org"),
        ("http://example.org:80", "http://example.org"),
        ("http://example.org:443", "http://example.org:443"),
        (" HTTPS://Example.ORG:65535/Lichun// ", "https://example.org:65535/Lichun"),
        ("http://[::1]:8000", "http://[::1]:8000"),
        ("https://bücher.example", "https://xn--bcher-kva.example"),
    ],
)
def test_a_public_address_is_cleaned(load, given, cleaned):
    assert load(public_url=given).public_url == cleaned


REFUSED = {
    "public_url": (
        *("https://", "https:///", "example.org", "webcal://example.org", "https://a b.org"),
        *("https://a.org/x y", "https://a.org?x=1", "https://a.org/?", "https://a.org/#x"),
        *("https://me:hunter2@a.org", "https://a.org:0", "https://a.org:65536", "https://a..org"),
    ),
    "home": ("~hunter2/data",),
    "domain": ("https://a.org", "a.org/", "a.org b.org"),
    "database_schema": ("Lichun", "a'b", "pg_x", "1a", "a" * 64),
    "lease_seconds": ("0", "86401", "nan", "hunter2"),
    "retention_days": ("0", "36501"),
    "broker_url": (
        *("amqp://a", "redis://a:65536", "redis://:hunter2/x@a", "redis://a?hunter2=1"),
        *("redis://a?db=-1", "redis://a?socket_timeout=1", "redis://a?socket_timeout=inf"),
        *("redis://a?ssl_cert_reqs=none", "rediss://a?ssl_ca_certs=/no/such/file"),
        *("rediss://a?ssl_cert_reqs=maybe", "redis://a?health_check_interval=0"),
    ),
}


@pytest.mark.parametrize(("name", "value"), [(n, v) for n in REFUSED for v in REFUSED[n]])
def test_a_bad_value_gets_one_sentence_with_no_password(load, name, value):
    with pytest.raises(InputError, match=rf"^LICHUN_{name.upper()} is not valid: .*\.$") as caught:
        load(**{name: value})
    assert "hunter2" not in str(caught.value)


def test_an_unknown_redis_option_is_named(load):
    with pytest.raises(InputError, match="remove the option decode_responses"):
        load(broker_url="redis://a?decode_responses=true")


def test_the_largest_values_and_the_defaults(load):
    assert (load().lease_seconds, load().retention_days, load().public_url) == (4, None, None)
    settings = load(database_schema="a" * 63, lease_seconds="86400", retention_days="36500")
    assert (settings.lease_seconds, settings.retention_days) == (86_400, 36_500)


def test_a_name_may_be_in_small_letters_and_an_empty_value_is_unset(load, monkeypatch):
    monkeypatch.setenv("lichun_lease_seconds", " 2.5 ")
    settings = load(retention_days="", domain="", public_url="")
    assert (settings.lease_seconds, settings.retention_days) == (2.5, None)
    assert settings.public_url is None


def test_the_home_is_made_absolute(load, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", "/home/ann")
    assert load(home="data").home == tmp_path / "data"
    assert str(load(home="~/data").home) == "/home/ann/data"


def test_printed_settings_show_no_secret(load):
    secrets = {"database_url": "postgresql://a:hunter2@b/c", "broker_url": "redis://:hunter2@b"}
    assert "hunter2" not in repr(load(token="hunter2", **secrets))


def test_a_domain_gives_the_public_address_unless_that_is_set(load):
    assert load(domain="a.example").public_url == "https://a.example"
    assert load(public_url="https://b.example").public_url == "https://b.example"
