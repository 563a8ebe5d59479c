"""The fair policies, against the figures of their authors' programs."""

import math
import unittest
from pathlib import Path

from harness import SOURCE, Case

FAIRNESS = SOURCE / "scenarios/fairness"
SIZES = {"A": 25, "B": 25, "C": 5, "D": 25, "E": 20}


def gini(means):
    return sum(abs(a - b) for a in means for b in means) / (2 * len(means) * sum(means))


class FairnessCase(Case):
    def results(self, file, *words):
        self.srmab("run", file, *words)
        folder = Path("results", Path(file).stem)
        self.summary = self.rows(folder / "summary.csv")
        self.measures = self.rows(folder / "measures.csv")

    def means(self, policy, measure):
        rows = [row for row in self.measures if row["policy"] == policy]
        return [float(row["mean"]) for row in rows if row["measure"] == measure]

    def per_arm(self, policy):
        return self.means(policy, "reward_per_arm")

    def assert_reward(self, policy, expected, error):
        (row,) = (row for row in self.summary if row["policy"] == policy)
        delta = 3 * math.hypot(error, float(row["reward_se"]))
        self.assertAlmostEqual(float(row["reward_mean"]), expected, delta=delta, msg=policy)


class Fairness(FairnessCase):
    def test_the_equitable_setting(self):
        self.results(FAIRNESS / "equitable.yaml")
        for policy, reward, spread in [
            ("none", 464, 0.373), ("exact", 890, 0.224), ("maximin", 784, 0.020),
        ]:
            self.assert_reward(policy, reward, 3)
            self.assertAlmostEqual(gini(self.per_arm(policy)), spread, delta=0.01, msg=policy)
        for ours, theirs in zip(self.per_arm("exact"), [11.9, 8.7, 1.5, 8.2, 8.1], strict=True):
            self.assertAlmostEqual(ours, theirs, delta=0.3)

        # Their Nash policy caps the index at 1, so ours must do better by its own objective.
        def welfare(means):
            return sum(n * math.log(mean) for n, mean in zip(SIZES.values(), means, strict=True))

        others = [[8.4, 9.6, 8.6, 8.2, 8.2], self.per_arm("exact"), self.per_arm("maximin")]
        self.assertGreater(welfare(self.per_arm("nash")), max(map(welfare, others)))

    def test_a_higher_floor_costs_benefit_and_spreads_the_pulls(self):
        self.results(FAIRNESS / "floor.yaml", "--set", "trials=5")
        rows = [row for row in self.summary if row["policy"] == "prob_fair"]
        benefit = [float(row["benefit_mean"]) for row in rows]
        for values in [benefit, self.means("prob_fair", "hhi")]:
            self.assertEqual(len(set(values)), 6)
            self.assertEqual(values, sorted(values, reverse=True))


if __name__ == "__main__":
    unittest.main()
