"""Needs root and Slurm's packages; it starts and stops a cluster of its own."""

import os
import sys
import unittest
from pathlib import Path

from harness import SOURCE, Case

OUT = "50% of it's $results"


class Slurm(Case):
    def submit(self, *sbatch_options, **options):
        words = ["submit", "s.yaml", "--shards", 3, "--out", OUT, "--", *sbatch_options]
        return self.srmab(*words, **options)

    def drain(self):
        self.wait_for(lambda: not self.call("squeue", "--noheader").stdout)

    def test_a_sweep_is_submitted_merged_and_completed(self):
        self.scenario(sweep=[{"lifetime": [2, 5]}], upper_bound=True)
        self.assertIn("3 of 3 shards", self.submit("--hold", "--job-name=mine").stdout)
        self.assertIn("nothing was submitted", self.submit().stdout)

        # One shard is lost, so the merge fails and says why.
        array, merge = sorted(self.call("squeue", "-h", "-n", "mine", "-o", "%F").stdout.split())
        self.call("scancel", f"{array}_1")
        self.call("scontrol", "release", f"{array},{merge}")
        self.drain()
        logs = Path(OUT, "s/slurm")
        self.assertIn("shard 1/3 is missing", (logs / f"merge.{merge}.log").read_text())
        self.assertIn("on 1 thread ", (logs / f"shard-0.{array}.log").read_text())

        self.assertIn("1 of 3 shards", self.submit().stdout)
        self.drain()
        self.assertEqual(self.result_bytes(f"{OUT}/s"), self.undisturbed())
        self.assertIn("every trial is finished", self.submit().stdout)

    def test_a_refusal_of_sbatch_is_passed_on(self):
        self.scenario()
        self.assertIn("partition", self.submit("--partition=nowhere", status=1).stderr)


if __name__ == "__main__":
    # Never submit to a real cluster that this machine may belong to.
    if "SRMAB_LOCAL_SLURM" not in os.environ:
        script = SOURCE / "tools/with-local-slurm.sh"
        variables = os.environ | {"SRMAB_LOCAL_SLURM": "1"}
        os.execve(script, [script, sys.executable, "-B", *sys.argv], variables)
    unittest.main()
