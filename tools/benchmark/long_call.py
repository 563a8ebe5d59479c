"""long_call.py THREADS prints the seconds that a long srmab.run takes by the wall clock."""

import sys
import time
from dataclasses import replace

from urgent import Urgent
from works import HEADLINE

import srmab

if __name__ == "__main__":
    scenario = replace(HEADLINE, trials=20_000).scenario() | {"policies": [Urgent]}
    run = srmab.run
    start = time.perf_counter()
    run(scenario, out=None, quiet=True, threads=int(sys.argv[1]))
    print(time.perf_counter() - start)
