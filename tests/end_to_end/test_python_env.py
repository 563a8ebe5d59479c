"""srmab.Env."""

import copy
import pickle
import sys
import unittest
import warnings

import gymnasium
import numpy as np
import pandas as pd
from gymnasium.utils.env_checker import check_env
from harness import REFERENCE, SMALL, Case

import srmab

RANDOM = np.random.default_rng(3)
TWO_ACTIONS = {
    "type": "tabular",
    "transitions": RANDOM.dirichlet([1] * 3, (2, 3, 2)),
    "rewards": RANDOM.random((2, 3, 2)),
    "costs": [[0, 1], [0, 1.5]],
}
THREE_ACTIONS = {
    "type": "tabular",
    "transitions": RANDOM.dirichlet([1] * 4, (4, 3)),
    "rewards": RANDOM.random((4, 3)),
    "costs": [0, 0.1, 2],
}
MIXED = {"type": "groups", "groups": [THREE_ACTIONS, TWO_ACTIONS]}
PEOPLE = pd.DataFrame({"p01": [0.1, 0.3], "p11": [0.6, 0.9], "age": [31, 64]})
WITH_FEATURES = {
    "type": "groups",
    "groups": [{"type": "table", "file": PEOPLE, "features": ["age"]}, {"type": "uniform"}],
}
COHORT = {"days": 3, "budget": 3, "arrivals": {"type": "cohort", "size": 6}}


def totals(env, trial, choose):
    seen, info = env.reset(seed=trial)
    total, over = 0, False
    while not over:
        assert seen in env.observation_space
        seen, reward, over, _, info = env.step(choose(seen, info))
        total += reward
    return total


class Env(Case):
    def env(self, scenario=SMALL, **keys):
        env = srmab.Env(scenario, **keys)
        self.addCleanup(env.close)
        return env

    def test_it_passes_gymnasiums_check(self):
        for keys in [
            {},
            {"action": "actions", "reward": "benefit", "observation": "full"},
            {"population": WITH_FEATURES},
            {"population": TWO_ACTIONS},
            {"population": MIXED},
        ]:
            with self.subTest(list(keys)), warnings.catch_warnings():
                warnings.simplefilter("error", UserWarning)
                warnings.filterwarnings("ignore", ".*infinity")  # a feature may be any number
                check_env(self.env(**keys), skip_render_check=True)

    def test_a_policys_choices_give_its_trial(self):
        gappy = {"arrivals": {"type": "cohort", "size": 9, "every": 6}, "dropout": 0.1}
        models = {
            name: str(REFERENCE / f"tabular/multi_{name}.csv")
            for name in ("transitions", "rewards", "costs")
        }
        for keys in [
            {"told": {"noise": 0.1}, "answer": 0.8, "policies": ["exact"]},
            {"policies": ["random"], **gappy},
            {"policies": ["lp_update"], "population": {"type": "tabular", **models}},
        ]:
            self.srmab("run", self.scenario(**keys), "--trial", 4, "--events", "events.csv")
            events = pd.read_csv("events.csv").query("pulled == 1")
            actions = events.get("action", events.pulled)
            chosen = dict(zip(zip(events.day, events.arm), actions))

            def choose(seen, info):
                return [chosen.get((seen["day"][0], arm), 0) for arm in info["id"]]

            expected = srmab.run("s.yaml", quiet=True, threads=1).trials.iloc[4]
            self.assertGreater(expected.pulls, 10)
            for total in ("reward", "benefit"):
                env = self.env("s.yaml", action="actions", reward=total)
                self.assertEqual(totals(env, 4, choose), expected[total])

    def test_scores_give_a_policys_trial_with_its_ties(self):
        class Stayers(srmab.Policy):
            def score(self, arms):
                return arms.horizon - 2.0

        for keys in ({}, {"budget_rule": "exactly"}, {"population": TWO_ACTIONS}):
            trials = srmab.run(SMALL, policies=[Stayers], quiet=True, threads=1, **keys).trials
            env = self.env(reward="benefit", **keys)
            found = [totals(env, k, lambda seen, _: seen["horizon"] - 2.0) for k in trials.trial]
            self.assertEqual(found, list(trials.benefit))

    def test_it_shows_what_a_policy_is_told_and_no_state(self):
        seen, _ = self.env(COHORT, told="population_mean", initial_belief=0.5).reset()
        chances = {"p01_passive", "p11_passive", "p01_active", "p11_active", "belief"}
        self.assertEqual(set(seen), {"day", "budget", "mask", "horizon", "group"} | chances)
        self.assertEqual([len(set(seen[name])) for name in chances], [1] * 5)

    def test_a_missing_feature_is_masked(self):
        seen, _ = self.env(population=WITH_FEATURES).reset()
        has_age = (seen["mask"] == 1) & (seen["group"] == 0)
        np.testing.assert_array_equal(seen["feature_mask"], has_age)
        self.assertEqual(set(seen["features"][has_age]) | {31, 64}, {31, 64})
        self.assertEqual(set(seen["features"][~has_age]), {0})

    def test_actions_past_the_budget_are_dropped(self):
        for keys, actions, dropped in [
            ({}, [1, 0, 1, 1, 1, 1, 1], [4, 5]),
            ({"population": THREE_ACTIONS}, [2, 2, 1, 0, 2, 1, 2], [1, 4]),
        ]:
            env = self.env(COHORT, action="actions", capacity=7, reward="benefit", **keys)
            env.reset(seed=0)
            _, greedy, _, _, info = env.step(actions)
            self.assertEqual(list(np.flatnonzero(info["dropped"])), dropped)
            env.reset(seed=0)
            _, modest, _, _, again = env.step(np.where(info["dropped"], 0, actions))
            self.assertEqual((modest, again["dropped"].any()), (greedy, False))

    def test_an_action_that_a_model_lacks_is_dropped(self):
        env = self.env(COHORT, population=MIXED, budget=100)
        seen, _ = env.reset()
        np.testing.assert_array_equal(env.step([2] * 6)[4]["dropped"], seen["model"] > 0)

    def test_a_seed_is_a_trial_and_the_next_follows(self):
        env = self.env()
        self.assertEqual([env.reset(seed=seed)[1]["trial"] for seed in (None, 7, None)], [0, 7, 8])
        np.testing.assert_equal(env.reset(), self.env().reset(seed=9))

    def test_the_capacity_is_found_or_given(self):
        self.assertEqual(self.env(arrivals={"type": "deterministic", "per_day": 3}).capacity, 12)
        env = self.env()
        for trial in range(100, 200):
            totals(env, trial, lambda seen, _: seen["belief"])
        with self.assertRaisesRegex(srmab.Failure, "6 arms .* day 0, past the capacity of 5"):
            self.env(COHORT, capacity=5).reset()

    def test_a_trial_without_arms_is_one_step(self):
        class Nobody(srmab.Arrivals):
            def count(self, day, random):
                return 0

        env = self.env(arrivals=Nobody)
        self.assertEqual(list(env.reset()[0]["mask"]), [0])
        self.assertEqual(env.step([1])[1:3], (0, True))
        with self.assertRaises(gymnasium.error.ResetNeeded):
            env.step([1])

    def test_a_sweep_needs_a_point(self):
        file = self.scenario(sweep=[{"budget": [2, 9]}], reference="myopic")
        self.assertEqual(self.env(file, point=1).reset()[0]["budget"], [9])
        with self.assertRaisesRegex(srmab.BadInput, "point from 0 to 1"):
            self.env(file)

    def test_a_bad_action_is_refused_and_the_day_goes_on(self):
        for mode, action, message in [
            ("scores", [1] * 5, r"shape \(6,\)"),
            ("scores", [0, np.nan, 0, 0, 0, 0], "row 1 is NaN"),
            ("actions", [0, 0, 0.5, 0, 0, 0], r"action\[2\] is 0.5"),
            ("actions", [2] * 6, "from 0 to 1"),
        ]:
            env = self.env(COHORT, action=mode)
            env.reset()
            with self.subTest(message), self.assertRaisesRegex(srmab.BadInput, message):
                env.step(action)
            self.assertEqual(env.step([0] * 6)[0]["day"], [1])
        with self.assertRaisesRegex(srmab.BadInput, "3 actions"):
            self.env(population=THREE_ACTIONS, action="scores")

    def test_a_copy_in_mid_trial_goes_its_own_way(self):
        def rest_of(env, sign):
            rewards, over = [], False
            while not over:
                _, reward, over, _, _ = env.step(sign * np.arange(env.capacity))
                rewards.append(reward)
            return rewards

        env = self.env(population=WITH_FEATURES, dropout=0.1, training=True, reward="benefit")
        env.reset(seed=3)
        for day in range(5):
            env.step(RANDOM.random(env.capacity))
        copies = [copy.copy(env), copy.deepcopy(env), pickle.loads(pickle.dumps(env))]
        other_way = rest_of(copy.deepcopy(env), -1)
        expected = rest_of(env, 1)
        self.assertEqual([rest_of(each, 1) for each in copies], [expected] * 3)
        self.assertEqual(len(expected), SMALL["days"] - 5)
        self.assertNotEqual(other_way, expected)
        self.assertEqual(copies[1].reset()[1]["trial"], env.reset()[1]["trial"])

    def test_each_row_has_its_reward(self):
        for kind in ("reward", "benefit"):
            env = self.env(COHORT, population=THREE_ACTIONS, capacity=8, reward=kind)
            seen, _ = env.reset()
            actions = np.array([1, 0, 2, 0, 0, 0, 0, 0])
            _, reward, _, _, info = env.step(actions)
            self.assertAlmostEqual(info["rewards"].sum(), reward)
            if kind == "reward":
                earned = THREE_ACTIONS["rewards"][seen["state"], actions] * seen["mask"]
                np.testing.assert_array_equal(info["rewards"], earned)
            else:
                np.testing.assert_array_equal(info["rewards"] != 0, actions != 0)

    def test_training_never_meets_a_scored_trial(self):
        def trials(env, seed):
            return [env.reset(seed=each)[1]["trial"] for each in (seed, None, None)]

        env = gymnasium.make("srmab:srmab/Env-v0", scenario=SMALL, render_mode=None)
        drawn = trials(env, 0) + trials(env, 1)
        self.assertEqual(len(set(drawn)), 6)
        self.assertGreater(min(drawn), 100_000_000)
        self.assertEqual(trials(self.env(training=True), 0), drawn[:3])
        self.assertEqual(trials(gymnasium.make(env.spec.id, scenario=SMALL, training=False), 4),
                         [4, 5, 6])
        with self.assertRaisesRegex(TypeError, "draws nothing"):
            self.env(render_mode="rgb_array")

    def test_make_works_whichever_is_imported_first(self):
        for modules in ("srmab, gymnasium", "gymnasium, srmab", "gymnasium"):
            make = f"gymnasium.make('srmab:srmab/Env-v0', scenario={SMALL}).reset()"
            self.call(sys.executable, "-W", "error", "-c", f"import {modules}; {make}")

    def test_environments_of_different_seeds_make_a_vector(self):
        makers = [lambda seed=seed: srmab.Env(SMALL, seed=seed) for seed in (1, 2, 3, 4)]
        vector = gymnasium.vector.SyncVectorEnv(makers)
        seen, _ = vector.reset(seed=[0] * 4)
        self.assertEqual(len({row.tobytes() for row in seen["p01_passive"]}), 4)
        for _ in range(2 * SMALL["days"]):
            vector.step(vector.action_space.sample())

    def test_without_gymnasium_it_says_what_to_install(self):
        script = "import sys; sys.modules['gymnasium'] = None; import srmab; srmab.run; srmab.Env"
        said = self.call(sys.executable, "-c", script, status=1).stderr
        self.assertIn("ImportError: srmab.Env needs Gymnasium: pip install gymnasium", said)


if __name__ == "__main__":
    unittest.main()
