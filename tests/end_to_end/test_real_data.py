"""Studies' data, which are not ours to ship. docs/testing.md lists the files."""

import os
import sys
import unittest
from pathlib import Path

from harness import Case, rows_of
from test_fairness import FairnessCase
from test_records import COUNTS

REAL = Path(os.environ.get("SRMAB_REAL_DATA", "")).resolve()
SKIPPED = 77  # as ctest is told


class RealStudies(Case):
    def test_the_robas_2_brushing_log(self):
        columns = ["--id", "User", "--day", "Day in Study", "--state", "Brush Time"]
        fit = self.srmab("fit", REAL / "brushing_log.csv", *columns, "--good-above", 0)
        people = rows_of(fit.stdout)
        self.assertEqual([sum(int(row[n]) for row in people) for n in COUNTS], [80, 68, 82, 634])

    def test_the_oralytics_enrolments(self):
        arrivals = {
            "type": "trace", "file": str(REAL / "enrolments.csv"),
            "start_column": "user_start_day", "end_column": "user_end_day",
        }
        self.srmab("run", self.scenario(days=298, arrivals=arrivals))
        self.assertEqual({row["arm_days"] for row in self.rows("results/s/trials.csv")}, {"5040"})


class RealArms(FairnessCase):
    def test_the_cpap_cohort(self):
        whittle = {"type": "whittle", "long_run_index": "published"}
        self.results(self.scenario(
            days=181, lifetime=181, trials=100, budget=20, initial_belief=0.5,
            arrivals={"type": "cohort", "size": 100}, measures=["pulls"],
            population={"type": "table", "file": str(REAL / "cpap_arms.csv"), "draw": "in_order"},
            policies=["none", "round_robin", whittle, "prob_fair"],
        ))
        for policy, reward in [("none", 6985), ("round_robin", 8082), ("whittle", 9198)]:
            self.assert_reward(policy, reward, 12)
        self.assert_reward("prob_fair", 8731, 0)
        for policy, hhi, never in [("whittle", 0.0372, 0.58), ("prob_fair", 0.0257, 0)]:
            self.assertAlmostEqual(self.means(policy, "hhi")[0], hhi, delta=0.0005)
            self.assertAlmostEqual(self.means(policy, "never_pulled")[0], never, delta=0.02)


if __name__ == "__main__":
    if not os.environ.get("SRMAB_REAL_DATA"):
        print("Skipped: set SRMAB_REAL_DATA to the folder of the studies' data.")
        sys.exit(SKIPPED)
    unittest.main()
