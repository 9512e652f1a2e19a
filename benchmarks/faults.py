"""`make faults`: strike running jobs at random, in both deployments, and tabulate the outcome."""

import random
import sys
import threading
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

from benchmarks.births import births, write_clean
from lichun.store.jobs import Job
from service.processes.signals import stop_event
from tests.support.deployments import Embedded, Input, Production

CHUNKS, CHUNK_ROWS = 20, 200
LEASE_S = 1
# A fifth fault could use up one chunk's five attempts, which rightly fails its job.
MOST_FAULTS_IN_A_JOB = 4
# Those that start processes again, or wait out a lease, are drawn less often: they take longest.
USUAL_WEIGHT = 20
WEIGHTS = {
    **{"kill_everything": 1, "kill_supervisor": 1, "kill_worker_and_its_supervisor": 2},
    **{"kill_worker": 10, "kill_scheduler": 4, "crash_postgres": 8},
    "freeze_worker_past_its_lease": 5,
}
COLUMNS = ("times", "jobs", "jobs done", "rows lost", "rows doubled", "rows different")


@dataclass(frozen=True)
class Outcome:
    deployment: str
    faults: list[str]
    counts: dict[str, int]

    @property
    def is_sound(self) -> bool:
        return self.counts == dict.fromkeys(self.counts, 0) | {"jobs": 1, "jobs done": 1}


def compare(job: Job, rows: pl.DataFrame, undisturbed: pl.DataFrame) -> dict[str, int]:
    distinct = rows["row_no"].n_unique()
    different = rows.join(undisturbed, on=rows.columns, how="anti", nulls_equal=True)
    return {
        "jobs": 1,
        "jobs done": int(job.state == "done"),
        "rows lost": undisturbed.join(rows, on="row_no", how="anti").height,
        "rows doubled": max(rows.height, job.computed + job.refused) - distinct,
        "rows different": different.height,
    }


def strike_a_job(deployment: Any, given: Input, plan: list[str], share: float) -> Any:
    """Each fault waits for new rows. One that comes too late for the job stays in the plan."""
    job_id = deployment.add_job(given)
    after_rows, struck = share * CHUNKS * CHUNK_ROWS, []
    for fault in plan[:MOST_FAULTS_IN_A_JOB]:
        if not (worker := deployment.busy_worker(job_id, after_rows)):
            break
        after_rows = deployment.job(job_id).computed
        struck.append((fault, datetime.now(UTC)))
        getattr(deployment, fault)(worker)
    job = deployment.wait_until_over(job_id)
    faults = [fault for fault, moment in struck if moment < job.finished_at]
    del plan[: len(faults)]
    return job, faults


def strike(
    kind: Any, given: Input, count: int, seed: int, outcomes: list[Outcome], stop: threading.Event
) -> None:
    chance = random.Random(f"{kind.__name__} {seed}")
    weights = [WEIGHTS.get(fault, USUAL_WEIGHT) for fault in kind.FAULTS]
    plan = [*kind.FAULTS, *chance.choices(kind.FAULTS, weights, k=count)][:count]
    chance.shuffle(plan)
    with TemporaryDirectory() as folder, kind(Path(folder), lease_seconds=LEASE_S) as deployment:
        deployment.given_up = stop
        try:
            undisturbed = deployment.rows(deployment.wait_until_over(deployment.add_job(given)).id)
            assert undisturbed.height == CHUNKS * CHUNK_ROWS
            while plan:
                job, faults = strike_a_job(deployment, given, plan, chance.uniform(0, 0.3))
                counts = compare(job, deployment.rows(job.id), undisturbed)
                outcomes.append(outcome := Outcome(kind.__name__.lower(), faults, counts))
                if not outcome.is_sound:
                    print(outcome, job.error, file=sys.stderr)
        except Exception:
            if not stop.is_set():
                print(deployment.site.log.read_text()[-4000:], file=sys.stderr)
                raise


def table(outcomes: list[Outcome]) -> str:
    """A job counts under each kind of fault that struck it, and once in the last line."""
    lines: dict[tuple[str, str], Counter[str]] = {}
    total: Counter[str] = Counter()
    for outcome in outcomes:
        total.update(outcome.counts, times=len(outcome.faults))
        for fault, times in Counter(outcome.faults).items():
            line = lines.setdefault((outcome.deployment, fault.replace("_", " ")), Counter())
            line.update(outcome.counts, times=times)
    rows = [("deployment", "fault", *COLUMNS), ("---",) * (2 + len(COLUMNS))]
    for names, line in [*sorted(lines.items()), (("both", "all"), total)]:
        rows.append((*names, *(f"{line[column]:,}" for column in COLUMNS)))
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=1000, help="in both deployments together")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder:
        file = write_clean(births(CHUNKS * CHUNK_ROWS), Path(folder, "births.csv"))
        given = Input.read(file, CHUNK_ROWS)
    outcomes: list[Outcome] = []
    stop, half = stop_event(), arguments.faults // 2
    with ThreadPoolExecutor() as pool:
        runs = [
            pool.submit(strike, kind, given, count, arguments.seed, outcomes, stop)
            for kind, count in ((Embedded, half), (Production, arguments.faults - half))
        ]
        while not all(run.done() for run in runs) and not stop.wait(2):
            struck = sum(len(outcome.faults) for outcome in outcomes)
            print(f"{struck} of {arguments.faults} faults", end="\r", file=sys.stderr)
        print(table(outcomes), flush=True)
    for run in runs:
        run.result()
    sys.exit(0 if all(outcome.is_sound for outcome in outcomes) and not stop.is_set() else 1)


if __name__ == "__main__":
    main()
