"""Redis as other people set it up."""

import pytest
import redis

from lichun.settings import Settings
from tests.support.other_servers import TlsRedis
from tests.support.site import Site
from worker.broker import Broker
from worker.broker_errors import BrokerRefusedError
from worker.configuration import WAKE_QUEUE


@pytest.fixture(scope="module")
def tls():
    with TlsRedis() as server:
        yield server


def assert_works(url):
    broker = Broker(Settings(broker_url=url))
    broker.require_worker_rights()
    broker.wake(1)
    assert broker.depth() == 1
    return broker


def assert_refused(url, words):
    with pytest.raises(BrokerRefusedError, match=words) as caught:
        Broker(Settings(broker_url=url)).require_worker_rights()
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize(
    ("host", "query", "refusal"),
    [
        ("localhost", "ssl_ca_certs={ca}", None),
        ("localhost", "", "certificate was rejected .*(self.signed|issuer)"),
        ("127.0.0.1", "ssl_ca_certs={ca}", "certificate was rejected .*mismatch"),
        ("127.0.0.1", "ssl_ca_certs={ca}&ssl_check_hostname=false", None),
        ("127.0.0.1", "ssl_check_hostname=false", "certificate was rejected"),
        ("127.0.0.1", "ssl_cert_reqs=none", None),
        ("127.0.0.1", "ssl_cert_reqs=CERT_NONE", None),
    ],
)
def test_certificates_are_verified_unless_that_is_turned_off(tls, host, query, refusal):
    url = f"rediss://{host}:{tls.port}/0?{query.format(ca=tls.ca)}"
    if refusal:
        assert_refused(url, refusal)
    else:
        assert_works(url)


def test_a_client_certificate_is_sent(tls):
    own = f"ssl_certfile={tls.folder}/server.pem&ssl_keyfile={tls.folder}/server.key"
    url = f"rediss://localhost:{tls.port}/1?ssl_ca_certs={tls.ca}"
    with redis.from_url(f"{url}&{own}") as admin:
        admin.config_set("tls-auth-clients", "yes")
        try:
            assert_works(f"{url}&{own}")
        finally:
            admin.config_set("tls-auth-clients", "optional")


def test_the_addresss_options_take_effect(redis_server):
    options = "db=3&socket_timeout=5&health_check_interval=30&client_name=ours&retry_on_timeout=no"
    broker = assert_works(f"{redis_server.url}?{options}&socket_connect_timeout=2")
    with redis.Redis("127.0.0.1", redis_server.port, db=3) as client:
        assert client.llen(WAKE_QUEUE) == 1
        assert "ours" in [other["name"] for other in client.client_list()]
    with broker.connection() as connection:
        used = connection.default_channel.pool.connection_kwargs
    assert (used["socket_timeout"], used["health_check_interval"]) == (5, 30)


def user_with(redis_server, rights):
    with redis.from_url(redis_server.url) as admin:
        admin.execute_command(f"ACL SETUSER ours reset on >hunter2 {rights}")
    return redis_server.url.replace("//", "//ours:hunter2@")


def test_a_missing_right_is_named(redis_server):
    for rights, words in {
        "allkeys +@all": "pub/sub channels: .* allchannels",
        "allkeys +@all &/0.celery.pidbox": "pub/sub channels",
        "~lichun* allchannels +@all": "keys: .* allkeys",
        "allkeys allchannels +@all -psubscribe": r"\+psubscribe",
        "allkeys allchannels +@all -publish": r"\+publish",
        "allkeys allchannels +@all -brpop": r"\+brpop",
        "allkeys allchannels +@all -@scripting": r"\+eval",
    }.items():
        assert_refused(user_with(redis_server, rights), words)
    assert_works(user_with(redis_server, "allkeys &/0.celery.pidbox &/0.celeryev/* +@all"))
    url = user_with(redis_server, "allkeys allchannels +@all -@dangerous")
    assert_works(url)
    assert_refused(url.replace("hunter2", "hunter2x"), "refused the user or the password")
    assert_refused(f"{url}?db=99", "no database of that number")


def test_a_worker_without_its_rights_stops_with_one_sentence(redis_server, tmp_path):
    with Site(tmp_path, broker_url=user_with(redis_server, "allkeys +@all")) as site:
        [line] = site.run("worker", status=1).stderr.splitlines()
    assert "allchannels" in line


def test_a_redis_that_is_only_down_stops_no_worker_from_starting(redis_server, caplog):
    redis_server.stop()
    Broker(Settings(broker_url=redis_server.url)).require_worker_rights()
    assert "did not answer (ConnectionRefusedError)" in caplog.text


def test_another_applications_celery_variables_are_ignored(redis_server, monkeypatch):
    theirs = redis_server.url.replace("/0", "/5")
    for name in ("BROKER_URL", "BROKER_READ_URL", "BROKER_WRITE_URL", "RESULT_BACKEND"):
        monkeypatch.setenv(f"CELERY_{name}", theirs)
    for name in ("CONFIG_MODULE", "LOADER"):
        monkeypatch.setenv(f"CELERY_{name}", "their.module")
    app = assert_works(redis_server.url).app
    assert (app.connection_for_read().virtual_host, app.conf.result_backend) == ("0", None)
    with redis.from_url(theirs) as client:
        assert client.keys() == []
