"""Prometheus metrics. All but the feed requests are read from the database and the broker."""

from collections import Counter
from collections.abc import Iterator

from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from lichun.store import jobs, leases, sky_years
from lichun.store.database import DatabaseError
from service.backend import Backend
from worker.broker_errors import BrokerError


class Metrics(Collector):
    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._feed_requests = Counter({200: 0})

    def count_feed(self, status: int) -> None:
        self._feed_requests[status] += 1

    def text(self) -> bytes:
        return generate_latest(self)

    def collect(self) -> Iterator[Metric]:
        requests = CounterMetricFamily(
            "lichun_feed_requests", "Feed requests to this server.", labels=["status"]
        )
        for status, count in sorted(self._feed_requests.items()):
            requests.add_metric([str(status)], count)
        yield requests
        up = {"database": 1, "broker": 1}
        try:
            depth = self._backend.broker.depth()
            yield GaugeMetricFamily("lichun_queue_depth", "Wake-ups on the broker.", depth)
        except BrokerError:
            up["broker"] = 0
        try:
            yield from self._stored()
        except DatabaseError:
            up["database"] = 0
        yield _labelled("lichun_up", "Whether a part answers.", "part", up)

    def _stored(self) -> Iterator[Metric]:
        database = self._backend.database
        waiting, age = leases.backlog(database)
        yield GaugeMetricFamily("lichun_chunks_waiting", "Chunks that await a worker.", waiting)
        yield GaugeMetricFamily(
            "lichun_oldest_chunk_age_seconds", "How long the oldest has.", age.total_seconds()
        )
        totals = jobs.totals_by_state(database)
        counts = {state: total[0] for state, total in totals.items()}
        yield _labelled("lichun_jobs", "Stored jobs.", "state", counts)
        _, rows, ok, refused = map(sum, zip(*totals.values(), strict=True))
        by_status = {"ok": ok, "refused": refused, "pending": rows - ok - refused}
        yield _labelled("lichun_rows", "Rows of the stored jobs.", "status", by_status)
        missing = sky_years.missing(database, sky_years.ALL_YEARS)
        yield GaugeMetricFamily("lichun_years_missing", "Years not yet stored.", len(missing))


def _labelled(name: str, description: str, label: str, values: dict[str, int]) -> Metric:
    family = GaugeMetricFamily(name, description, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
