import gc
import sqlite3

import psutil
import pytest

from lichun.settings import Settings
from worker.broker import MAX_WAKE_UPS, QUEUE, Broker, BrokerError


@pytest.fixture(params=["embedded", "redis"])
def broker(request, tmp_path):
    url = request.getfixturevalue("redis_server").url if request.param == "redis" else None
    return Broker(Settings(home=tmp_path / "a home; 100% ours?", broker_url=url))


def test_the_queue_is_topped_up_and_never_grows_past_its_cap(broker):
    for wanted, depth in [(2, 2), (2, 2), (3, 3), (1000, MAX_WAKE_UPS), (1000, MAX_WAKE_UPS)]:
        broker.wake(wanted)
        assert broker.depth() == depth


def files_left_open_by_waking(broker):
    """The scheduler does it each second, and must not depend on the cycle collector."""
    broker.wake(1)
    gc.disable()
    try:
        before = psutil.Process().num_fds()
        for _ in range(10):
            broker.wake(1)
        return psutil.Process().num_fds() - before
    finally:
        gc.enable()


def test_waking_leaks_no_connection(broker):
    assert files_left_open_by_waking(broker) <= 0


def test_waking_a_redis_that_is_down_leaks_none_either(redis_server):
    redis_server.stop()
    assert files_left_open_by_waking(Broker(Settings(broker_url=redis_server.url))) <= 0


def test_the_embedded_broker_deletes_what_it_delivers(tmp_path):
    broker = Broker(Settings(home=tmp_path))
    broker.wake(2)
    with broker.app.connection_for_read() as connection:
        assert connection.default_channel.basic_get(QUEUE, no_ack=True)
    rows = sqlite3.connect(tmp_path / "broker.db").execute("SELECT count(*) FROM kombu_message")
    assert rows.fetchone() == (1,)


@pytest.mark.parametrize("fault", ["stop", "freeze"])
def test_a_dead_redis_is_an_error_and_not_a_hang(redis_server, tmp_path, fault, caplog):
    broker = Broker(Settings(home=tmp_path, broker_url=redis_server.url))
    getattr(redis_server, fault)()
    with pytest.raises(BrokerError):
        broker.depth()
    broker.wake(1)
    assert "scheduler will wake a worker" in caplog.text
