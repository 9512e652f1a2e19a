"""The two deployments as real processes, and the faults that can strike each."""

import threading
import time
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import cached_property, partial

import psutil

from lichun.settings import Settings
from lichun.sheets.intake import read_file
from lichun.sheets.options import ReadOptions
from lichun.store import jobs
from lichun.store.bulk import read_frame
from lichun.store.database import DatabaseError
from lichun.store.tables import charts
from tests.support.servers import Postgres, Redis, until
from tests.support.site import Site, children, is_alive, kill_tree
from worker.broker import WORK_TASK, Broker
from worker.broker_errors import BrokerError
from worker.configuration import WAKE_QUEUE

RECOVERY_S = 120


@dataclass(frozen=True)
class Input:
    """A file that is read once, so that each job of it starts within milliseconds."""

    chunks: list
    columns: dict

    @classmethod
    def read(cls, path, chunk_rows):
        with read_file(path, ReadOptions(), chunk_rows=chunk_rows) as intake:
            columns = {"name": path.name, "rows": intake.rows, "layout": intake.layout.to_json()}
            return cls(list(intake.chunks()), columns | {"options": {}})


class Deployment:
    """Each name in `FAULTS` is a method that strikes, and returns once the cause is gone.

    It is given the worker process to strike, which has just been seen to hold a chunk.
    """

    FAULTS = (
        *("kill_worker", "pause_worker", "freeze_worker_past_its_lease", "kill_scheduler"),
        *("give_a_chunk_to_two_workers", "repeat_messages", "cancel_and_retry", "kill_everything"),
    )

    def __init__(self, folder, **settings):
        self.folder = folder
        self.settings = settings
        self.stack = ExitStack()
        self.given_up = threading.Event()

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.stack.close()
            raise
        return self

    def __exit__(self, *_):
        self.stack.close()

    @cached_property
    def broker(self):
        return Broker(Settings(**self.site.settings))

    def wait_for_both_workers(self):
        """Until they answer on the broker."""
        with self.broker.app.connection_for_write() as connection:
            ping = partial(self.broker.app.control.ping, limit=2, connection=connection)
            until(lambda: len(ping()) == 2, RECOVERY_S, "both workers to answer")

    def add_job(self, given):
        self.job_id = jobs.create(self.site.database, given.chunks, **given.columns).id
        self.broker.wake(2)
        return self.job_id

    def job(self, job_id):
        return jobs.get(self.site.database, job_id)

    def wait(self, job_id, reached, what, every_s=0.03):
        def look():
            if self.given_up.is_set():
                raise InterruptedError
            self.supervisors()
            return reached(self.job(job_id))

        return until(look, RECOVERY_S, what, DatabaseError, every_s)

    def wait_until_over(self, job_id):
        return self.wait(job_id, lambda job: not job.is_active and job, "the job's end", 0.05)

    def busy_worker(self, job_id, after_rows=0):
        """A worker that holds a chunk of the job, once it has more rows. None if it ends first."""
        held = "SELECT holder FROM chunks WHERE job_number = :number AND state = 'running'"

        def look(job):
            if not job.is_active:
                return [None]
            parents = [supervisor.pid for supervisor in self.supervisors()]
            holders = self.site.sql(held, number=job.number) if job.computed > after_rows else []
            with suppress(psutil.NoSuchProcess):
                workers = [psutil.Process(int(holder.split()[-2])) for (holder,) in holders]
                return [one for one in workers if one.ppid() in parents and is_alive(one)]
            return []

        return self.wait(job_id, look, "a busy worker")[0]

    def rows(self, job_id):
        where = charts.c.job_number == self.job(job_id).number
        with self.site.database.read() as connection:
            return read_frame(connection, list(charts.c)[1:], where)

    def kill_worker(self, worker):
        worker.kill()
        # Or the next fault could take it for a live worker.
        until(lambda: not is_alive(worker), what="the worker to die", every_s=0.005)

    def pause_worker(self, worker, seconds=0.1):
        worker.suspend()
        time.sleep(seconds)
        worker.resume()

    def freeze_worker_past_its_lease(self, worker):
        self.pause_worker(worker, self.settings["lease_seconds"] + 0.6)

    def give_a_chunk_to_two_workers(self, _worker):
        """As when a worker's heartbeats stop arriving, but it works on."""
        self.site.sql(
            "UPDATE chunks SET state = 'pending', due_at = '2000-01-01' WHERE state = 'running' "
            "AND job_number = :number AND seq = (SELECT min(seq) FROM chunks "
            "WHERE state = 'running' AND job_number = :number)",
            number=self.job(self.job_id).number,
        )

    def repeat_messages(self, _worker):
        with suppress(BrokerError), self.broker.connection() as connection:
            for _ in range(3):
                self.broker.app.send_task(
                    WORK_TASK, task_id="the-same", queue=WAKE_QUEUE, connection=connection
                )

    def cancel_and_retry(self, _worker):
        with suppress(jobs.ConflictError):
            jobs.cancel(self.site.database, self.job_id)
            jobs.retry(self.site.database, self.job_id)


class Embedded(Deployment):
    """`lichun serve` on SQLite and the embedded broker."""

    FAULTS = (*Deployment.FAULTS, "kill_supervisor")

    def start(self):
        self.site = self.stack.enter_context(Site(self.folder, **self.settings)).store_sky()
        self._start_processes()

    def _start_processes(self):
        self.serve = self.site.start("serve", "--port", self.site.port, "--concurrency", 2)

    def supervisors(self):
        return [self.serve]

    def kill_scheduler(self, _worker):
        until(lambda: children(self.serve, "scheduler"), what="a scheduler")[0].kill()

    def kill_supervisor(self, _worker):
        orphans = self.serve.children()
        self.serve.kill()
        self.serve.wait()
        until(lambda: not any(map(is_alive, orphans)), what="the children to follow")
        self._start_processes()

    def kill_everything(self, _worker):
        kill_tree(self.serve)
        self._start_processes()


class Production(Deployment):
    """A scheduler and two workers, each with a home of its own, on Redis and Postgres."""

    FAULTS = (
        *Deployment.FAULTS,
        *("kill_worker_and_its_supervisor", "restart_redis_empty", "freeze_redis"),
        *("crash_postgres", "cut_database_connections"),
    )

    def start(self):
        self.redis = self.stack.enter_context(Redis())
        self.postgres = self.stack.enter_context(Postgres())
        urls = {"database_url": self.postgres.new_database(), "broker_url": self.redis.url}
        self.site = self.stack.enter_context(Site(self.folder, **urls, **self.settings)).store_sky()
        self._start_processes()

    def _start_processes(self):
        self.workers = [self._start_worker(number) for number in range(2)]
        self._start_scheduler()

    def _start_worker(self, number):
        home = self.folder / f"worker-{number}"
        return self.site.start("worker", "--concurrency", 1, LICHUN_HOME=str(home))

    def _start_scheduler(self):
        self.scheduler = self.site.start("scheduler", LICHUN_HOME=str(self.folder / "scheduler"))

    def supervisors(self):
        """As Compose would, start again any that found the database down at its start."""
        for number, supervisor in enumerate(self.workers):
            if supervisor.poll() == 1:
                self.workers[number] = self._start_worker(number)
        return [supervisor for supervisor in self.workers if supervisor.poll() is None]

    def kill_scheduler(self, _worker):
        kill_tree(self.scheduler)
        self._start_scheduler()

    def kill_worker_and_its_supervisor(self, worker):
        with suppress(psutil.NoSuchProcess):
            number = [supervisor.pid for supervisor in self.workers].index(worker.ppid())
            kill_tree(self.workers[number])
            self.workers[number] = self._start_worker(number)

    def kill_everything(self, _worker):
        for process in (*self.workers, self.scheduler):
            kill_tree(process)
        self._start_processes()

    def restart_redis_empty(self, _worker):
        self.redis.stop()
        self.redis.start()

    def freeze_redis(self, _worker):
        self.redis.freeze()
        time.sleep(0.2)
        self.redis.thaw()

    def crash_postgres(self, _worker):
        self.postgres.stop()
        self.postgres.start()

    def cut_database_connections(self, _worker):
        self.postgres.run(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
            "WHERE application_name = 'lichun'"
        )
