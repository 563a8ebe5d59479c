"""Plugins in Python on a Slurm of its own, from the interpreter's virtual environment."""

import os
import sys
from pathlib import Path

from harness import SOURCE, Case
from test_slurm import main

POLICY = '''
import os, sys
from pathlib import Path
import srmab

class Mine(srmab.Policy):
    def score(self, arms):
        if shard := os.environ.get("SLURM_ARRAY_TASK_ID"):
            Path(f"shard-{shard}").write_text(sys.prefix)
        return arms.gain() * arms.horizon
'''


class PythonOnSlurm(Case):
    def srmab(self, *words, **options):
        return self.call(sys.executable, "-m", "srmab", *words, **options)

    def test_the_shards_run_in_the_environment_that_submitted_them(self):
        Path("mine.py").write_text(POLICY)
        self.scenario(plugin_path="mine.py", policies=["mine", "exact"])
        # The environment is not activated, so the jobs cannot find it on the PATH.
        words = ["submit", "s.yaml", "--shards", 2, "--", "--wait", "--cpus-per-task=2"]
        self.srmab(*words, variables={"PATH": os.defpath})
        self.assertEqual([Path(f"shard-{n}").read_text() for n in (0, 1)], [sys.prefix] * 2)
        self.assertEqual(self.result_bytes(), self.undisturbed())

    def test_a_world_and_its_benefit_come_back_whole(self):
        self.scenario(plugin_path=str(SOURCE / "tests/gallery/worlds.py"), world="engagement",
                      policies=["random"])
        self.srmab("submit", "s.yaml", "--shards", 2, "--", "--wait")
        self.assertEqual(self.result_bytes(), self.undisturbed())
        self.assertGreater(float(self.rows("results/s/summary.csv")[0]["benefit_mean"]), 0)


if __name__ == "__main__":
    main()
