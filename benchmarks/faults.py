"""`make faults`: strike running jobs at random, in both deployments, and tabulate the outcome."""

import random
import sys
import time
from argparse import ArgumentParser
from collections import defaultdict
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.births import births, write_clean
from tests.support.deployments import Embedded, Production

ROWS = 1_000_000


def strike(deployment: Any, file: Path, count: int, seed: int) -> bool:
    """One job for each fault, at the default lease, each compared with an undisturbed run."""
    chance = random.Random(seed)
    undisturbed = deployment.digest(deployment.site.submit(file, "--wait"))
    faults = list(deployment.FAULTS * count)[:count]
    chance.shuffle(faults)
    outcomes = defaultdict(list)
    for fault in faults:
        job_id = deployment.site.submit(file)
        deployment.wait_until_under_way(job_id, share=chance.uniform(0, 0.7))
        time.sleep(chance.uniform(0, 0.1))
        getattr(deployment, fault)()
        recovered_s = time.monotonic()
        job = deployment.wait_until_over(job_id)
        waited_s = time.monotonic() - recovered_s
        outcomes[fault].append(
            (job.state == "done", deployment.digest(job_id) == undisturbed, waited_s)
        )
        deployment.site.run("jobs", "delete", job_id)
    for fault in filter(outcomes.get, deployment.FAULTS):
        done, equal, waits_s = zip(*outcomes[fault], strict=True)
        cells = (type(deployment).__name__.lower(), fault.replace("_", " "), len(done), sum(done))
        times = (f"{median(waits_s):.0f} s", f"{max(waits_s):.0f} s")
        print("|", " | ".join(map(str, (*cells, sum(equal), *times))), "|", flush=True)
    return all(done and equal for results in outcomes.values() for done, equal, _ in results)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=20, help="faults in each deployment")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    print("| deployment | fault | times | finished | rows equal | median wait | longest wait |")
    print("|---" * 7 + "|")
    is_sound = True
    for kind in (Embedded, Production):
        with TemporaryDirectory() as folder, kind(Path(folder)) as deployment:
            file = write_clean(births(ROWS), Path(folder, "births.csv"))
            is_sound &= strike(deployment, file, arguments.count, arguments.seed)
    sys.exit(0 if is_sound else 1)


if __name__ == "__main__":
    main()
