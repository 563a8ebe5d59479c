"""Measures and the trace of arms, held against the event trace and each other."""

import itertools
import unittest
from collections import Counter, defaultdict
from pathlib import Path
from statistics import mean

from harness import OUR_PLUGINS, REFERENCE, TEST_PLUGINS, Case, ran_and_reused, rows_of

FAULTY = str(TEST_PLUGINS / "faulty_measure.so")
TABLE = """ward,age,p01_passive,p11_passive,p01_active,p11_active,pulls
=north,71,0.1,0.8,0.5,0.9,1
"south, old",45,0.3,0.6,0.35,0.65,2
=north,33,0.05,0.9,0.4,0.95,3
east,58,0.2,0.7,0.3,0.8,4
"""
WARDS = {"type": "table", "file": "t.csv", "group_column": "ward", "features": ["age", "pulls"]}
MODELS = {"type": "groups", "groups": [
    {"type": "tabular", "model": model, "label": model,
     **{name: str(REFERENCE / f"tabular/multi_{name}.csv")
        for name in ("transitions", "rewards", "costs")}}
    for model in ("effort3", "dense2x4")]}


class MeasurePlugins(Case):
    def setUp(self):
        super().setUp()
        Path("t.csv").write_text(TABLE)

    def traced(self, **changes):
        settings = {"population": WARDS, "policies": ["myopic"], "trials": 2, "dropout": 0.1,
                    "lifetime": {"min": 1, "max": 9}, "plugin_path": FAULTY} | changes
        self.srmab("run", self.scenario(**settings))
        run = self.srmab("run", "s.yaml", "--trial", 1, "--events", "e.csv", "--arms", "a.csv")
        numbers = {(row["measure"], row["group"]): float(row["value"] or "nan")
                   for row in self.rows("results/s/trial_measures.csv") if row["trial"] == "1"}
        days = [row for row in self.rows("e.csv") if row["event"] == "decide"]
        return rows_of(run.stdout)[0], numbers, days, self.rows("a.csv")

    def test_ours_follow_their_definitions(self):
        for population in (WARDS, MODELS):
            trial, numbers, days, arms = self.traced(population=population,
                                                     measures=["groups", "pulls"])
            self.assertEqual([int(arm["arm"]) for arm in arms], list(range(len(arms))))
            for column, total in (("days", "arm_days"), ("pulls", "pulls"), ("reward", "reward"),
                                  ("benefit", "benefit")):
                self.assertAlmostEqual(sum(float(arm[column]) for arm in arms), float(trial[total]))

            rewards = []
            for group in {arm["group"] for arm in arms}:
                members = [arm for arm in arms if arm["group"] == group]
                self.assertEqual(numbers["arms", group], len(members))
                for column in ("pulls", "benefit", "reward"):
                    expected = mean(float(arm[column]) for arm in members)
                    self.assertAlmostEqual(numbers[f"{column}_per_arm", group], expected)
                rewards.append(expected)
            self.assertGreater(len(rewards), 1)
            gaps = sum(abs(a - b) for a in rewards for b in rewards)
            gini = gaps / (2 * len(rewards) ** 2 * mean(rewards))
            self.assertAlmostEqual(numbers["gini", ""], gini)
            self.assertAlmostEqual(numbers["worst_group", ""], min(rewards))

            histories = defaultdict(str)
            for row in days:
                histories[row["arm"]] += row["pulled"]
            pulls = [history.count("1") for history in histories.values()]
            self.assertEqual(pulls, [int(arm["pulls"]) for arm in arms])
            self.assertAlmostEqual(numbers["hhi", ""], sum((n / sum(pulls)) ** 2 for n in pulls))
            self.assertAlmostEqual(numbers["never_pulled", ""], pulls.count(0) / len(pulls))
            waits = (wait for history in histories.values() for wait in history.split("1"))
            self.assertEqual(numbers["longest_wait", ""], max(map(len, waits)))

    def test_a_measure_sees_the_truth_that_the_policy_does_not(self):
        measure = {"type": "faulty_measure", "feature": "age"}
        _, numbers, days, arms = self.traced(measures=[measure], told={"noise": 0.2}, answer=0.7)
        for name, column in (("states", "true_state"), ("beliefs", "true_belief"),
                             ("features", "age")):
            self.assertAlmostEqual(numbers[name, ""], sum(float(row[column]) for row in days))
        self.assertEqual(numbers["'=actions", "<all>"], sum(row["pulled"] == "1" for row in days))
        self.assertTrue(any(row["belief"] != row["true_belief"] for row in days))
        self.assertEqual({(arm["group"], arm["age"], arm["feature.pulls"], arm["p01_passive"])
                          for arm in arms},
                         {("'=north", "71", "1", "0.1"), ("south, old", "45", "2", "0.3"),
                          ("'=north", "33", "3", "0.05"), ("east", "58", "4", "0.2")})
        self.assertTrue(all(arm["told_p11_active"] != arm["p11_active"] for arm in arms))

    def test_a_policy_hears_every_step_and_keeps_numbers_of_its_own(self):
        trial, numbers, _, _ = self.traced(population=MODELS, policies=["faulty_tabular"], budget=9,
                                           plugin_path=str(TEST_PLUGINS / "faulty_tabular.so"))
        self.assertAlmostEqual(numbers["heard", ""], float(trial["reward"]))
        self.assertEqual(numbers["surprises", ""], 0)

    def test_measuring_changes_no_trial_but_needs_them_run_again(self):
        self.srmab("run", self.scenario())
        before = self.result_bytes()
        run = self.srmab("run", self.scenario(measures=["groups", "pulls"]))
        self.assertEqual((ran_and_reused(run), self.result_bytes()), ((12, 0), before))

    def test_a_label_sets_a_measure_apart(self):
        _, numbers, _, _ = self.traced(measures=["pulls", {"type": "pulls", "label": "again"}])
        self.assertEqual(numbers["again.hhi", ""], numbers["hhi", ""])
        self.assert_error(["run", self.scenario(measures=["pulls", "pulls"])], "listed twice")

    def test_faults_are_named(self):
        def run(**measure):
            measures = [{"type": "faulty_measure"} | measure]
            return ["run", self.scenario(measures=measures, plugin_path=FAULTY)]

        self.assert_error(run(fault="throw"), "measure 'faulty_measure'", "day 3: no more",
                          status=1)
        self.assert_error(run(feature="age"), "s.yaml:", "'age'", "population.features")
        said = self.srmab("check-plugin", FAULTY, "--set", "fault=write", status=1).stdout
        self.assertIn("FAILED  measuring changes nothing", said)
        said = self.srmab("check-plugin", OUR_PLUGINS / "groups.so").stdout
        self.assertIn("ok      tabular: measuring changes nothing", said)

    def drawn(self, population, column, size, trial=0):
        self.scenario(population=population, arrivals={"type": "cohort", "size": size}, days=1,
                      policies=["none"])
        self.srmab("run", "s.yaml", "--trial", trial, "--arms", "a.csv")
        return [arm[column] for arm in self.rows("a.csv")]

    def test_in_proportion_holds_over_every_prefix(self):
        for weights in ([25, 25, 5, 25, 20], [0.7, 0.3], [2 ** 0.5, 0, 0.01, 3, 1, 1, 1]):
            groups = [{"type": "uniform", "weight": weight} for weight in weights]
            population = {"type": "groups", "draw": "in_proportion", "groups": groups}
            counts = Counter()
            for n, group in enumerate(self.drawn(population, "group", 2500), 1):
                counts[int(group)] += 1
                worst = max(abs(counts[i] - n * w / sum(weights)) for i, w in enumerate(weights))
                self.assertLess(worst, 1 - 1e-9)

    def test_shuffled_rounds_take_each_row_once_in_any_order(self):
        ages = self.drawn(WARDS | {"draw": "shuffled"}, "age", 4 * 4800)
        orders = Counter(tuple(ages[at:at + 4]) for at in range(0, len(ages), 4))
        self.assertEqual(set(orders), set(itertools.permutations(["71", "45", "33", "58"])))
        self.assertLess(sum((n - 200) ** 2 / 200 for n in orders.values()), 55)  # 23 degrees
        self.assertNotEqual(self.drawn(WARDS | {"draw": "shuffled"}, "age", 40, 1), ages[:40])

    def test_features_pass_through_groups(self):
        table = {"type": "table", "file": "t.csv", "features": ["age"], "label": "known"}
        population = {"type": "groups", "groups": ["uniform", table]}
        pairs = set(zip(*(self.drawn(population, column, 200) for column in ("group", "age"))))
        self.assertEqual(pairs, {("0", "")} | {("known", age) for age in ("71", "45", "33", "58")})


if __name__ == "__main__":
    unittest.main()
