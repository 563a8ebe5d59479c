"""A kind of arm that is only a folder, tests/engine/arms/toy, runs, is traced and steps in Env."""

import sys
import unittest

from harness import BUILD, SMALL, Case

sys.path.insert(0, str(BUILD / "tests/python"))  # the package that has the kinds for tests

import srmab  # noqa: E402

LAMPS = SMALL | {"population": {"type": "lamps", "full": 4}}


class Dimmest(srmab.Policy):
    def score(self, arms):
        return -arms["charge"] - arms.id / 1e6


class ToyKind(Case):
    def test_it_runs_is_traced_and_steps(self):
        results = srmab.run(LAMPS, policies=["none", Dimmest], out=None, quiet=True, threads=1)
        none, dimmest = (results.trials[results.trials.policy == name]
                         for name in ("none", "dimmest"))
        self.assertEqual(list(dimmest.benefit), list(dimmest.reward.values - none.reward.values))
        self.assertGreater(dimmest.benefit.min(), 0)

        events = results.events(trials=0, policy="none")
        self.assertEqual(list(events.columns[-7:]),
                         ["charge", "horizon", "score", "pulled", "wear", "action", "reward"])
        self.assertEqual(list(events[events.arm == 0].reward), [4, 3, 2, 1])

        env = srmab.Env(LAMPS)
        self.assertEqual(set(env.observation_space),
                         {"charge", "horizon", "group", "mask", "day", "budget"})
        self.assertEqual(env.observation_space["charge"].high.max(), 4)
        (seen, info), total, over = env.reset(seed=0), 0, False
        while not over:
            seen, reward, over, _, info = env.step(-seen["charge"] - info["id"] / 1e6)
            total += reward
        self.assertEqual(total, dimmest.reward.iloc[0])

    def test_what_it_lacks_is_refused_by_name(self):
        for keys, words in (({"policies": ["exact"]}, "the scenario has lamps"),
                            ({"told": "truth"}, "does not go with lamps"),
                            ({"upper_bound": True}, "lamps have no bound"),
                            ({"policies": [{"type": "greatest", "column": "wear"}]}, "sees: all")):
            with self.assertRaisesRegex(srmab.BadInput, words):
                srmab.run(LAMPS | {"policies": ["none"]} | keys, out=None)

    def test_the_program_itself_does_not_have_it(self):
        self.assert_error(["run", self.scenario(**LAMPS)], "unknown value 'lamps'")


if __name__ == "__main__":
    unittest.main()
