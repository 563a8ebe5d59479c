"""Users' plugins and traces, on tabular arms."""

import unittest

from harness import OUR_PLUGINS, REFERENCE, TEST_PLUGINS, Case

EFFORT = {
    "type": "tabular",
    "model": "effort3",
    **{name: str(REFERENCE / f"tabular/multi_{name}.csv")
       for name in ("transitions", "rewards", "costs")},
}
PLAIN = {"type": "tabular", "start": 1, "actions": [
    {"transitions": [[0.875, 0.125], [0.25, 0.75]], "rewards": [0, 1]},
    {"transitions": [[0.5, 0.5], [0.125, 0.875]], "rewards": [0, 1]},
]}
FAULTY = TEST_PLUGINS / "faulty_tabular.so"


class TabularPlugins(Case):
    def faulty(self, fault, **changes):
        policy = {"type": "faulty_tabular", "fault": fault}
        settings = {"population": EFFORT, "budget": 9, "policies": [policy]} | changes
        return ["run", self.scenario(plugin_path=str(FAULTY), **settings)]

    def test_the_host_enforces_the_contract(self):
        for fault, message in {
            "overspend": "it overspent the budget: its actions cost",
            "unknown_action": "the action 3, and the model 'effort3' has 0 to 2",
            "twice": "it chose arm 0 twice",
            "unknown_state": "the model 'effort3' has no state 99",
            "nan": "is NaN",
            "same_name": "'heard', which this trial has already",
        }.items():
            with self.subTest(fault):
                self.assert_error(self.faulty(fault), "faulty_tabular", message, "--trial",
                                  status=1)

    def test_a_warning_is_shown_once_and_again_when_trials_are_reused(self):
        for _ in range(2):
            self.assertEqual(self.srmab(*self.faulty("warn")).stderr.count("mind</b> the gap"), 1)

    def test_an_exact_budget_left_unspent_is_said(self):
        said = self.srmab(*self.faulty("none", budget_rule="exactly")).stderr
        self.assertIn("left unspent", said)
        self.scenario(population=EFFORT, budget_rule="exactly", policies=["none", "myopic"])
        self.assertNotIn("unspent", self.srmab("run", "s.yaml").stderr)

    def test_a_tabular_policy_is_refused_two_state_arms(self):
        self.assert_error(self.faulty("none", population="uniform"), "s.yaml:", "'faulty_tabular'",
                          "it is for tabular arms")

    def test_a_released_plugin_runs_only_where_its_view_has_a_meaning(self):
        settings = {"plugin_path": str(TEST_PLUGINS / "version_1.so"), "policies": ["version_1"]}
        self.assert_error(["run", self.scenario(population=EFFORT, **settings)], "'version_1'",
                          "it is for two-state arms")
        arm = {"p01_passive": 0.125, "p11_passive": 0.75, "p01_active": 0.5, "p11_active": 0.875}
        results = []
        for population in (PLAIN, {"type": "groups", "groups": [arm]}):
            self.srmab("run", self.scenario(population=population, observation="full", **settings))
            results.append([(row["pulls"], row["reward"])
                            for row in self.rows("results/s/trials.csv")])
        self.assertEqual(results[0], results[1])

    def test_the_trace_adds_up_to_the_trial(self):
        self.scenario(population=EFFORT, budget=9, policies=["myopic"])
        printed = self.srmab("run", "s.yaml", "--events", "e.csv").stdout
        trial = dict(zip(*(line.split(",") for line in printed.splitlines())))
        decided = [row for row in self.rows("e.csv") if row["event"] == "decide"]
        self.assertEqual({row["model"] for row in decided}, {"effort3"})
        self.assertEqual(sum(row["action"] != "0" for row in decided), int(trial["pulls"]))
        self.assertAlmostEqual(sum(float(row["reward"]) for row in decided), float(trial["reward"]))

    def test_the_check_tries_each_kind_that_a_plugin_serves(self):
        said = self.srmab("check-plugin", OUR_PLUGINS / "exact.so").stdout
        for line in ("ok      trials in parallel", "ok      tabular: trials in parallel",
                     "refused tabular: three actions"):
            self.assertIn(line, said)
        said = self.srmab("check-plugin", FAULTY, "--set", "fault=overspend", status=1).stdout
        self.assertIn("FAILED  tabular: an ordinary stream", said)


if __name__ == "__main__":
    unittest.main()
