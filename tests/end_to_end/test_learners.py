"""The learners and their scenarios, as a user meets them."""

import json
import unittest
from pathlib import Path

from harness import OUR_PLUGINS, REFERENCE, SMALL, SOURCE, Case

HEADER = "p01_passive,p11_passive,p01_active,p11_active\n"


class Learners(Case):
    def run_with(self, *assignments):
        Path("small.yaml").write_text(json.dumps(SMALL))
        return ["run", "small.yaml"] + [word for each in assignments for word in ("--set", each)]

    def test_their_scenarios_run(self):
        files = list(SOURCE.glob("scenarios/learning/*.yaml"))
        self.srmab("run", *files, "--set", "trials=1", "--set", "days=20")
        self.assertEqual(len(list(Path("results").glob("*/summary.csv"))), 5)

    def test_they_pass_the_check(self):
        for name in ("thompson", "ucw", "wiql", "bayes"):
            with self.subTest(name):
                said = self.srmab("check-plugin", OUR_PLUGINS / f"{name}.so", "--timeout", 300)
                self.assertIn("The plugin passed", said.stdout)

    def test_they_refuse_what_they_cannot_learn_from(self):
        for name in ("ucw", "wiql"):
            self.assert_error(self.run_with(f"policies=[{name}]"), name, "observation: full")
        action = "{transitions: [[1]], rewards: [0]}"
        three = f"population={{type: tabular, actions: [{action}, {action}, {action}]}}"
        for name in ("thompson", "ucw", "wiql", "bayes"):
            self.assert_error(self.run_with(f"policies=[{name}]", three), name, "two")

    def test_a_bad_prior_is_refused_at_its_place(self):
        for text, cause in [
            (HEADER + "0.1,0.8,0.3,0.9\n0.1,0.8,30,0.9\n", "prior.csv:3: p01_active"),
            (HEADER + "0.1,,0.3,0.9\n", "prior.csv:2: p11_passive"),
            (HEADER, "prior.csv"),
            ("p01,p11\n0.1,0.8\n", "p01_passive"),
        ]:
            Path("prior.csv").write_text(text)
            self.assert_error(self.run_with("policies=[{type: bayes, prior: prior.csv}]"), cause)

    def test_a_prior_that_rules_out_what_happens_is_survived(self):
        Path("prior.csv").write_text(HEADER + "0,1,0,1\n0,0,1,1\n")
        for observation in ("full", "on_pull"):
            policies = "policies=[{type: bayes, prior: prior.csv}]"
            self.srmab(*self.run_with(policies, f"observation={observation}"))

    def test_a_prior_that_is_sampled_is_said_to_be(self):
        policies = f"policies=[{{type: bayes, candidates: 30, prior: '{REFERENCE}/arms.csv'}}]"
        self.assertIn("30 of the prior's 100 arms", self.srmab(*self.run_with(policies)).stderr)


if __name__ == "__main__":
    unittest.main()
