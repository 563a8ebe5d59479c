"""Prints the CPU seconds of a small srmab.run, its child processes' included.

With the argument "stored" each call gets a new folder, and otherwise out=None.
"""

import os
import resource
import sys
import tempfile

from urgent import Urgent

import srmab

CALLS = 20
# From the fifth day on, 100 arms are present.
SCENARIO = {"days": 25, "trials": 20, "budget": 10, "lifetime": 5,
            "arrivals": {"type": "deterministic", "per_day": 20}, "policies": [Urgent]}


def cpu_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def call(out: str | None) -> float:
    return float(srmab.run(SCENARIO, out=out, quiet=True).summary.benefit_mean[0])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        outs = [os.path.join(folder, str(n)) if "stored" in sys.argv else None
                for n in range(CALLS + 1)]
        call(outs.pop())  # imports are paid once
        start = cpu_seconds()
        for out in outs:
            call(out)
        print((cpu_seconds() - start) / CALLS)
