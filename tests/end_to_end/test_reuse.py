"""Stored trials of a user's plugin are checked before they are reused."""

import shutil
import unittest

from harness import TEST_PLUGINS, Case, ran_and_reused

CHANGED = {"SRMAB_TEST_LAST": "1"}


class Reuse(Case):
    def setUp(self):
        super().setUp()
        self.faulty("hidden")

    def faulty(self, fault):
        self.scenario(plugin_path=str(TEST_PLUGINS / "faulty.so"),
                      policies=["myopic", {"type": "faulty", "fault": fault}])

    def counts(self, *words, **options):
        self.said = self.srmab("run", "s.yaml", *words, **options)
        return ran_and_reused(self.said)

    def truth(self, *words, **options):
        self.srmab("run", "s.yaml", "--out", "new", *words, **options)
        found = self.result_bytes("new/s")
        shutil.rmtree("new")
        return found

    def test_a_change_that_no_hash_sees_reruns_that_plugin_alone(self):
        self.assertEqual([self.counts(), self.counts()], [(12, 0), (0, 12)])
        before = self.result_bytes()
        self.assertEqual(self.counts("--trust-store", variables=CHANGED), (0, 12))
        self.assertEqual(self.counts(variables=CHANGED), (6, 6))
        self.assertIn("trial 5 of 'faulty' no longer gives its stored result", self.said.stderr)
        self.assertEqual(self.result_bytes(), self.truth(variables=CHANGED))
        self.assertNotEqual(self.result_bytes(), before)
        self.assertEqual(self.counts(variables=CHANGED), (0, 12))
        self.assertEqual(self.counts(), (6, 6))
        self.assertEqual(self.result_bytes(), before)

    def test_points_that_were_stored_in_different_states_are_each_checked(self):
        sweep = ["--set", "sweep=[{budget: [3, 4, 5]}]"]
        self.counts("--set", "budget=3")
        self.counts("--set", "budget=4", variables=CHANGED)
        self.counts("--set", "budget=5")
        self.counts(*sweep)
        self.assertEqual(self.result_bytes(), self.truth(*sweep))

    def test_shards_never_mix_stale_trials_with_new_ones(self):
        for shard in ("0/2", "1/2"):
            self.counts("--shard", shard)
        self.srmab("merge", "results/s")
        self.assertEqual(self.counts("--shard", "0/2", variables=CHANGED), (3, 3))
        self.assert_error(["merge", "results/s"], "faulty lacks 3 trials", "set aside", status=1)
        self.assertEqual(self.counts("--shard", "1/2", variables=CHANGED), (3, 3))
        self.srmab("merge", "results/s")
        self.assertEqual(self.result_bytes(), self.truth(variables=CHANGED))

    def test_fresh_reuses_nothing_and_what_it_ran_is_kept(self):
        self.counts()
        self.assertIn("0 trials done", self.srmab("run", "s.yaml", "--fresh", "--dry-run").stdout)
        for shard in ("0/2", "1/2"):
            self.assertEqual(self.counts("--fresh", "--shard", shard, variables=CHANGED), (6, 0))
        self.assertIn("12 trials done", self.srmab("run", "s.yaml", "--dry-run").stdout)
        self.assertEqual(self.counts("--trust-store"), (0, 12))
        self.assertEqual(self.result_bytes(), self.truth(variables=CHANGED))
        self.assert_error(["run", "s.yaml", "--fresh", "--trust-store"], "not both")

    def test_losing_the_notes_of_editions_changes_no_result(self):
        self.counts()
        self.counts(variables=CHANGED)
        expected = self.result_bytes()
        shutil.rmtree("results/s/.editions")
        self.assertEqual(self.counts(variables=CHANGED), (0, 12))
        self.assertEqual(self.result_bytes(), expected)

    def test_a_plugin_that_is_not_repeatable_is_named_and_still_resumes(self):
        self.faulty("unrepeatable")
        self.counts()
        self.assertEqual(self.counts("--set", "trials=8"), (4, 12))
        self.assertEqual(self.said.stderr.count("is not repeatable"), 1)


if __name__ == "__main__":
    unittest.main()
