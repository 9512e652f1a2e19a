import gc
import sqlite3

import psutil
import pytest
from kombu import Exchange, Queue

from lichun.settings import Settings
from worker import embedded_broker
from worker.broker import Broker
from worker.broker_errors import BrokerError
from worker.configuration import QUEUE, WAKE_QUEUE


@pytest.fixture(params=["embedded", "redis"])
def broker(request, tmp_path):
    url = request.getfixturevalue("redis_server").url if request.param == "redis" else None
    return Broker(Settings(home=tmp_path / "a home; 100% ours?", broker_url=url))


def test_the_queue_is_topped_up_and_never_grows_past_its_cap(broker):
    for wanted, depth in [(2, 2), (2, 2), (3, 3), (1000, 16), (1000, 16)]:
        broker.wake(wanted)
        assert broker.depth() == depth


def test_other_programs_messages_do_not_count_as_wake_ups(broker):
    for _ in range(20):
        broker.app.send_task("lichun.submit", queue=QUEUE)
    broker.wake(1)
    assert broker.depth() == 1


def test_a_dead_listener_to_the_embedded_broker_is_forgotten(tmp_path, monkeypatch):
    monkeypatch.setattr(embedded_broker, "MAX_UNREAD", 3)
    with Broker(Settings(home=tmp_path)).connection() as connection:
        channel, everyone = connection.default_channel, Exchange("everyone", "fanout")
        Queue("listener", everyone)(channel).declare()
        sizes = []
        for _ in range(5):
            connection.Producer().publish("hello", exchange=everyone)
            sizes.append(channel.queue_declare("listener").message_count)
    assert sizes == [1, 2, 3, 0, 0]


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
        assert connection.default_channel.basic_get(WAKE_QUEUE, no_ack=True)
    rows = sqlite3.connect(tmp_path / "broker.db").execute("SELECT count(*) FROM kombu_message")
    assert rows.fetchone() == (1,)


@pytest.mark.parametrize("fault", ["stop", pytest.param("freeze", marks=pytest.mark.slow)])
def test_a_dead_redis_is_an_error_and_not_a_hang(redis_server, tmp_path, fault, caplog):
    broker = Broker(Settings(home=tmp_path, broker_url=f"{redis_server.url}?socket_timeout=1.01"))
    getattr(redis_server, fault)()
    with pytest.raises(BrokerError):
        broker.depth()
    for _ in range(2):
        broker.wake(1)
    assert caplog.text.count("The work is stored") == 1
