"""Worlds in C++, through the command line."""

import json
import unittest
from collections import defaultdict
from pathlib import Path

from harness import TEST_PLUGINS, Case, ran_and_reused, rows_of

PATH = [str(TEST_PLUGINS / f"{name}.so")
        for name in ("ward", "strict_ward", "nurse", "faulty_world")]
KEENEST = {"type": "greatest", "column": "push"}
PEOPLE = {"type": "table", "file": "people.csv", "features": ["age", "signal"],
          "group_column": "town"}


class WorldCase(Case):
    def setUp(self):
        super().setUp()
        Path("people.csv").write_text("age,signal,town\n30,0.2,a\n60,0.9,b\n80,0.5,b\n")

    def words(self, world="drifting", **changes):
        keys = {"world": world, "policies": ["random"], "plugin_path": PATH} | changes
        return ["run", self.scenario(**keys)]

    def trials(self, column):
        found = defaultdict(list)
        for row in self.rows("results/s/trials.csv"):
            found[row["policy"]].append(float(row[column]) if row[column] else None)
        return found

    def events(self, *words):
        self.srmab(*words, "--events", "e.csv")
        return [row for row in self.rows("e.csv") if row["event"] == "decide"]


class Benefit(WorldCase):
    def test_it_is_the_reward_less_that_of_never_acting_which_runs_once(self):
        self.assertEqual(ran_and_reused(self.srmab(*self.words(policies=["random", KEENEST]))),
                         (18, 0))
        unlisted = self.trials("benefit")
        [replayed] = rows_of(self.srmab("run", "s.yaml", "--trial", 2, "--policy", "random").stdout)
        self.assertEqual(float(replayed["benefit"]), unlisted["random"][2])
        listed = self.srmab(*self.words(policies=["random", KEENEST, "none"]), "--fresh")
        self.assertEqual(ran_and_reused(listed), (18, 0))
        rewards = self.trials("reward")
        for policy in ("random", "greatest"):
            self.assertEqual(unlisted[policy],
                             [own - rest for own, rest in zip(rewards[policy], rewards["none"])])
            self.assertEqual(self.trials("benefit")[policy], unlisted[policy])

    def test_it_is_empty_under_another_metric_and_where_resting_can_be_forbidden(self):
        for keys in ({"metric": "reward"}, {"world": "strict_ward", "population": PEOPLE}):
            self.assertEqual(ran_and_reused(self.srmab(*self.words(**keys))), (6, 0))
            self.assertEqual(self.trials("benefit"), {"random": [None] * 6})
        self.assert_error(self.words("strict_ward", population=PEOPLE, metric="benefit"), "allowed")


class Serving(WorldCase):
    def test_threads_and_shards_change_no_byte_and_a_sweep_is_reported(self):
        words = self.words("ward", population=PEOPLE, dropout=0.1, lifetime={"min": 2, "max": 9},
                           policies=["random", "nurse"], measures=["groups", "pulls"],
                           sweep=[{"world.secret": [0, 1]}])
        whole = self.undisturbed("--threads", 1)
        self.assertEqual(self.undisturbed("--threads", 3), whole)
        for shard in range(3):
            self.srmab(*words, "--shard", f"{shard}/3")
        self.srmab("merge", "results/s")
        self.assertEqual(self.result_bytes(), whole)
        self.srmab("report", "results/s")
        self.assertIn("ward", Path("results/s/report.html").read_text())
        [point, _] = json.loads(Path("results/s/manifest.json").read_text())["points"]
        self.assertIs(point["abilities"]["credits"], False)

    def test_a_day_that_is_split_over_threads_changes_no_byte(self):
        self.words(arrivals={"type": "cohort", "size": 30_000}, days=3, trials=1, budget=9000)
        self.assertEqual(self.undisturbed("--threads", 1), self.undisturbed("--threads", 4))

    def test_arms_leave_when_told_and_keep_their_luck_when_others_do(self):
        keys = {"population": PEOPLE, "days": 150, "lifetime": 150, "budget": 2,
                "arrivals": {"type": "cohort", "size": 12}, "policies": ["none", "round_robin"]}
        paths = defaultdict(lambda: defaultdict(list))
        for row in self.events(*self.words("downloads", **keys)):
            self.assertGreater(float(row["load"]), 0)
            paths[row["policy"]][row["arm"]].append(row["clear"])
        stays = sorted(map(len, paths["round_robin"].values()))
        self.assertLess(stays[2], stays[-1])
        for arm, path in paths["round_robin"].items():
            self.assertEqual(path, paths["none"][arm][: len(path)])

    def test_traces_have_every_field_and_sum_to_the_result(self):
        words = self.words("ward", population=PEOPLE)
        events = self.events(*words)
        self.assertEqual(list(events[0])[4:], [
            "fever", "horizon", "score", "pulled", "frailty", "awake", "readings[0]", "readings[1]",
            "action", "reward", "group", "age", "signal"])
        [total] = rows_of(self.srmab(*words, "--arms", "a.csv").stdout)
        for rows in (events, self.rows("a.csv")):
            self.assertAlmostEqual(sum(float(row["reward"]) for row in rows),
                                   float(total["reward"]))
        self.assertEqual({row["benefit"] for row in self.rows("a.csv")}, {""})

    def test_no_action_is_taken_that_is_not_allowed(self):
        events = self.events(*self.words("strict_ward", population=PEOPLE, budget=4,
                                         policies=["none", "random", "nurse"]))
        spent = defaultdict(int)
        for row in events:
            self.assertNotIn((row["action"], row["awake"]), [("2", "0")])
            self.assertNotEqual((row["action"], row["arm"]), ("0", "0"))
            spent[row["policy"], row["day"]] += int(row["action"])
        self.assertEqual((spent["none", "0"], max(spent.values())), (1, 4))

    def test_greatest_ranks_by_any_column_and_an_oracle_sees_the_state(self):
        oracle = {"type": "greatest", "column": "true_state", "sees": "all", "label": "oracle"}
        self.scenario(policies=[oracle, {"type": "greatest", "column": "belief"},
                                {"type": "exact", "sees": "all"}])
        for row in self.events("run", "s.yaml"):
            column = {"oracle": "true_state", "greatest": "belief"}.get(row["policy"])
            if column:
                self.assertEqual(row["score"], row[column])
        self.srmab("run", "s.yaml")
        beside = self.trials("reward")["exact"]
        self.srmab("run", self.scenario(observation="full"))
        self.assertEqual(beside, self.trials("reward")["exact"])


class Refusing(WorldCase):
    def test_what_has_no_meaning_is_refused_with_what_to_use(self):
        for keys, parts in (
            ({"policies": ["exact"]}, ["two-state and tabular", "use greatest"]),
            ({"policies": [{"type": "greatest", "column": "lvl"}]}, ["'lvl'", "level, sink, push"]),
            ({"policies": [{"type": "random", "told": "truth"}]}, ["told", "hidden"]),
            ({"initial_belief": 0.5}, ["initial_belief", "arrive"]),
            ({"observation": "full"}, ["observation", "sees: all"]),
            ({"answer": 0.5}, ["answer", "step"]),
            ({"index_study": {"arms": 2}}, ["index_study"]),
            ({"upper_bound": True}, ["upper_bound", "sees: all"]),
            ({"population": "uniform"}, ["population", "who they are"]),
            ({"population": {"type": "groups", "groups": [{"p01": 0.1}]}}, ["p01", "feature"]),
            ({"population": {"type": "table", "file": "people.csv"}}, ["features"]),
            ({"world": "downloads"}, ["'signal'"]),
            ({"world": "exact"}, ["is no world"]),
            ({"world": "ward", "policies": ["round_robin"]}, ["two actions", "have 3"]),
            ({"world": {"type": "faulty_world", "fault": "hides"}}, ["'nothing'"]),
            ({"world": {"type": "faulty_world", "costs": [1, 1]}}, ["action 0"]),
            ({"world": {"type": "faulty_world", "costs": [0]}}, ["1 action"]),
            ({"world": {"type": "faulty_world", "costs": [0, 2]}, "budget_rule": "exactly"},
             ["gaps"]),
        ):
            with self.subTest(keys):
                self.assert_error(self.words(**keys), "s.yaml:", *parts)
                self.assertFalse(Path("results").exists())

    def test_a_fault_names_the_trial_and_the_day(self):
        for fault, cause in (("nan", "is NaN"), ("infinite", "use allowed"), ("chance", "0 to 1")):
            words = self.words({"type": "faulty_world", "fault": fault}, trials=1)
            self.assert_error(words, "world 'faulty_world'", "trial 0 on day 3", cause, "--trial 0",
                              status=1)
        words = self.words("strict_ward", population=PEOPLE, budget=0, trials=1)
        self.assert_error(words, "trial 0 on day 0", "forces cost 1", status=1)

    def test_the_check_finds_a_false_promise_and_luck_of_its_own(self):
        check = ["check-plugin", TEST_PLUGINS / "faulty_world.so", "--timeout", 100]
        self.assertIn("ok      it is rowwise", self.srmab(*check).stdout)
        for fault in ("generator", "weather", "neighbour"):
            report = self.srmab(*check, "--set", f"fault={fault}", status=1).stdout
            self.assertIn("FAILED  it is rowwise", report)

    def test_a_plugin_that_needs_its_own_arms_is_checked_on_a_scenario(self):
        self.words("ward", population=PEOPLE)
        for name in ("nurse", "strict_ward"):
            check = ["check-plugin", TEST_PLUGINS / f"{name}.so", "--timeout", 100]
            self.assertIn("--scenario", self.srmab(*check, status=1).stdout)
            self.assertIn("passed", self.srmab(*check, "--scenario", "s.yaml").stdout)


if __name__ == "__main__":
    unittest.main()
