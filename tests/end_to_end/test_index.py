"""`srmab index` on tabular models."""

import math
import unittest
from pathlib import Path

from harness import REFERENCE, Case, rows_of

TABLES = REFERENCE / "tabular"


def files(prefix="", folder=TABLES):
    return [
        "index", "--transitions", folder / f"{prefix}transitions.csv",
        "--rewards", folder / f"{prefix}rewards.csv",
    ]


class Index(Case):
    def printed(self, *words):
        return {(row["model"], row["state"]): row for row in rows_of(self.srmab(*words).stdout)}

    def test_infinite_indices_are_the_references(self):
        printed = {"1": self.printed(*files()), "0.9": self.printed(*files(), "--discount", 0.9)}
        for answer in self.rows(TABLES / "whittle.csv"):
            row = printed[answer["discount"]].pop((answer["model"], answer["state"]))
            self.assertEqual(list(row), ["model", "state", "infinite", "indexable"])
            self.assertEqual(row["indexable"], answer["indexable"])
            index, expected = float(row["infinite"]), float(answer["index"])
            if math.isinf(expected):
                self.assertGreater(index * math.copysign(1, expected), 1000)
            else:
                self.assertAlmostEqual(index, expected, delta=1e-7)
        self.assertEqual(printed, {"1": {}, "0.9": {}})

    def test_a_horizon_adds_four_indices(self):
        # Acting costs 1e-12, and half the time moves state 0 for good to state 1, which pays 8e-12.
        Path("transitions.csv").write_text(
            "action,state,next,probability\n0,0,0,1\n0,1,1,1\n1,0,0,0.5\n1,0,1,0.5\n1,1,1,1\n"
        )
        Path("rewards.csv").write_text(
            "action,state,reward\n0,0,0\n0,1,8e-12\n1,0,-1e-12\n1,1,7e-12\n"
        )
        printed = self.printed(*files(folder=Path()), "--horizon", 3, "--discount", 0.5)
        row = printed["0", "0"]
        self.assertEqual(list(row)[4:], ["myopic", "linear", "logistic", "exact"])
        expected = {
            "infinite": -1 + 4,
            "myopic": -1 + 2,
            "linear": -1 + 4,
            "logistic": -1 + 4 * math.tanh(3 * math.atanh(2 / 4)),
            "exact": -1 + 2 + 1 + 0.5,
        }
        for name, index in expected.items():
            self.assertAlmostEqual(float(row[name]) * 1e12, index, delta=1e-9, msg=name)
            self.assertEqual(printed["0", "1"][name], "-1e-12")

    def test_flags_that_do_not_go_together(self):
        self.assert_error(files()[:3], "--rewards")
        self.assert_error(["index", *files()[3:]], "--transitions")
        self.assert_error([*files(), "arms.csv"], "not both")
        for flag, value in [("--belief", 1), ("--p01-active", 1), ("--observation", "full")]:
            self.assert_error([*files(), flag, value], flag, "two-state")
        self.assert_error([*files(), "--horizon=-1"], "--horizon")

    def test_more_than_two_actions_have_no_index(self):
        self.assert_error(files("multi_"), "an index needs two actions", "model '")


if __name__ == "__main__":
    unittest.main()
