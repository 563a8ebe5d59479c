"""What srmab.run reuses of a class's stored trials, and the folder that reruns them."""

import shutil
import sys
import unittest
from pathlib import Path

import pandas as pd
from harness import SMALL
from python_harness import PythonCase, Signed

import srmab


class Checkpointed(srmab.Policy):
    cap: int = 9

    def start(self, trial):
        self.sign = float(Path("checkpoint").read_text())
        with open("starts", "a") as starts:
            starts.write(".")

    def score(self, arms):
        return self.sign * arms.gain() * (arms.horizon < self.cap)


class Reuse(PythonCase):
    def test_an_overwritten_checkpoint_is_noticed(self):
        up, down = self.benefits(Signed(sign=1), Signed(sign=-1))
        for sign, keys, counts, expected in (
            (1, {}, (6, 0), up), (1, {}, (0, 6), up), (-1, {"trust_store": True}, (0, 6), up),
            (-1, {}, (6, 0), down), (-1, {"fresh": True}, (6, 0), down), (-1, {}, (0, 6), down),
        ):
            Path("checkpoint").write_text(str(sign))
            self.assertEqual(self.benefits(Checkpointed, **keys), [expected])
            self.assertEqual(self.ran_and_reused(), counts)

    def test_one_trial_is_replayed_for_each_configuration(self):
        Path("checkpoint").write_text("1")
        sweep = [{"policies.0.cap": [2, 3]}, {"budget": [1, 2, 3]}]
        for starts in (36, 2):
            self.benefits(Checkpointed, sweep=sweep)
            self.assertEqual(len(Path("starts").read_text()), starts)
            Path("starts").unlink()

    def test_a_file_that_changes_during_the_run_spoils_its_trials(self):
        class Reading(Signed):
            file: Path

            def start(self, trial):
                self.sign = float(self.file.read_text())
                if Path("meddle").exists():  # the first trial and the last are as they should be
                    self.file.write_text("-1" if trial.number < 4 else "1")

        Path("w.txt").write_text("1")
        Path("meddle").touch()
        spoilt = self.benefits(Reading(file="w.txt"))
        self.assertIn("w.txt changed during the run", self.err)
        Path("meddle").unlink()
        self.assertEqual(self.benefits(Reading(file="w.txt")), self.benefits(Signed))
        self.assertNotEqual(self.benefits(Signed), spoilt)

    def test_a_measure_sees_the_label_of_each_policy(self):
        class Length(srmab.Measure):
            def measure(self, today):
                self.length = len(today.trial.label)

            def report(self, numbers):
                numbers.add("length", self.length)

        policies = [{"type": "myopic", "label": label} for label in ("a", "bb")]
        self.assertEqual(list(self.go(policies=policies, measures=Length).measures["mean"]), [1, 2])


SCRIPT = f"""
import numpy as np, pandas as pd, srmab, helper
from pathlib import Path

class Mine(srmab.Policy):
    w: np.ndarray
    cap: int = 2
    sign: Path = Path("sign.txt")

    def score(self, arms):
        weight = self.w[np.minimum(arms.horizon, self.cap)]  # the idea
        return helper.worth(arms) * weight * int(self.sign.read_text())

people = pd.DataFrame(dict(p01=[0.1, 0.3], p11=[0.6, 0.9]))
srmab.run({SMALL}, policies=[Mine(w=np.array([0, 3, 1, 2]), cap=3), "exact"], budget=2,
          population=dict(type="table", file=people), sweep=[dict(lifetime=[3, 5])])
"""


class Rerun(PythonCase):
    def test_a_copy_of_the_folder_reruns_a_class_and_shows_its_source(self):
        Path("work").mkdir()
        Path("work/helper.py").write_text("def worth(arms): return arms.drift()")
        Path("work/sign.txt").write_text("1")
        Path("sign.txt").write_text("-1")
        Path("work/script.py").write_text(SCRIPT)
        self.call(sys.executable, "script.py", cwd="work")
        shutil.move("work/results/scenario", "supplement")
        shutil.rmtree("work")

        [source] = Path("supplement").rglob("mine.source.py")
        self.assertIn("# the idea", source.read_text())
        self.call(sys.executable, "-m", "srmab", "run", "supplement/scenario.yaml")
        self.assertEqual(self.result_bytes("results/scenario"), self.result_bytes("supplement"))
        results = srmab.Results("supplement")
        self.assert_same(self.go("supplement/scenario.yaml", out=None).trials, results.trials)
        self.assertEqual(results.arms(trials=0).pulls.sum(),
                         results.trials.query("trial == 0").pulls.sum())

    def test_opening_it_leaves_the_users_class_alone(self):
        settings = {"sign": 1}

        class Mine(srmab.Policy):
            def score(self, arms):
                return settings["sign"] * arms.gain()

        score = Mine.score
        results = self.go(policies=[Mine])
        days = results.days()
        settings["sign"] = -1
        pd.testing.assert_frame_equal(srmab.Results(results.folder).days(), days)
        self.assertIs(Mine.score, score)
        with self.assertRaisesRegex(srmab.Failure, "replay of trial 0 of 'mine' disagrees"):
            results.days()


if __name__ == "__main__":
    unittest.main()
