"""The two deployments as real processes, and the faults that can strike each."""

import hashlib
import time
from contextlib import ExitStack

from lichun.store import jobs
from lichun.store.bulk import read_frame
from lichun.store.database import DatabaseError
from lichun.store.tables import charts
from tests.support.servers import Postgres, Redis, until
from tests.support.site import Site, children, is_alive, kill_tree

RECOVERY_S = 120


class Deployment:
    """Each name in `FAULTS` is a method that strikes, and returns once the cause is gone."""

    FAULTS = ()

    def __init__(self, folder, **settings):
        self.folder = folder
        self.settings = settings
        self.stack = ExitStack()

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.stack.close()
            raise
        return self

    def __exit__(self, *_):
        self.stack.close()

    def job(self, job_id):
        return jobs.get(self.site.database, job_id)

    def wait(self, job_id, reached, what, every_s=0.01):
        def look():
            job = self.job(job_id)
            return reached(job) and job

        return until(look, RECOVERY_S, what, DatabaseError, every_s)

    def wait_until_under_way(self, job_id, share=0.0):
        job = self.wait(job_id, lambda job: job.computed > share * job.rows, "the job's start")
        assert job.is_active, "the job was over before the fault could strike"

    def wait_until_over(self, job_id):
        return self.wait(job_id, lambda job: not job.is_active, "the job's end", every_s=0.05)

    def digest(self, job_id):
        """The number of stored rows, and a hash of all their values."""
        where = charts.c.job_number == self.job(job_id).number
        with self.site.database.read() as connection:
            rows = read_frame(connection, list(charts.c)[1:], where)
        return rows.height, hashlib.sha256(rows.write_csv().encode()).hexdigest()

    def kill_worker_child(self):
        until(self.worker_children, what="a worker")[0].kill()


class Embedded(Deployment):
    """`lichun serve` on SQLite and the embedded broker."""

    FAULTS = ("kill_worker_child", "kill_supervisor", "kill_all_of_serve")

    def start(self):
        self.site = self.stack.enter_context(Site(self.folder, **self.settings))
        self.serve = self.site.serve("--concurrency", 2)

    def worker_children(self):
        return children(self.serve, "worker")

    def kill_supervisor(self):
        orphans = self.serve.children()
        self.serve.kill()
        self.serve.wait()
        until(lambda: not any(map(is_alive, orphans)), what="the children to follow")
        self.serve = self.site.serve("--concurrency", 2)

    def kill_all_of_serve(self):
        kill_tree(self.serve)
        self.serve = self.site.serve("--concurrency", 2)


class Production(Deployment):
    """Web, a scheduler and two workers, each with a home of its own, on Redis and Postgres."""

    FAULTS = (
        *("kill_worker_child", "kill_whole_worker", "kill_everything"),
        *("restart_redis_empty", "freeze_redis", "restart_postgres"),
    )

    def start(self):
        self.redis = self.stack.enter_context(Redis())
        self.postgres = self.stack.enter_context(Postgres())
        urls = {"database_url": self.postgres.new_database(), "broker_url": self.redis.url}
        self.site = self.stack.enter_context(Site(self.folder, **urls, **self.settings))
        self._start_processes()

    def _start_processes(self):
        self.workers = [self._start_worker(number) for number in range(2)]
        self.scheduler = self.site.start("scheduler", LICHUN_HOME=str(self.folder / "scheduler"))
        self.serve = self.site.serve("--no-worker")

    def _start_worker(self, number):
        home = self.folder / f"worker-{number}"
        return self.site.start("worker", "--concurrency", 1, LICHUN_HOME=str(home))

    def worker_children(self):
        return [child for worker in self.workers for child in children(worker, "worker")]

    def kill_whole_worker(self):
        kill_tree(self.workers[0])
        self.workers[0] = self._start_worker(0)

    def kill_everything(self):
        for process in (*self.workers, self.scheduler, self.serve):
            kill_tree(process)
        self._start_processes()

    def restart_redis_empty(self):
        self.redis.stop()
        time.sleep(1)
        self.redis.start()

    def freeze_redis(self):
        self.redis.freeze()
        time.sleep(8)
        self.redis.thaw()

    def restart_postgres(self):
        self.postgres.stop()
        time.sleep(1)
        self.postgres.start()
