"""Worlds in Python: the gallery's values, twins in C++, what a policy may see, and bad input."""

import pickle
import sys
import unittest
from pathlib import Path

import manual
import matplotlib
import numpy as np
import pandas as pd
from gymnasium.utils.env_checker import check_env
from harness import SMALL, SOURCE, TEST_PLUGINS
from python_harness import PythonCase

import srmab

sys.path[:0] = [str(SOURCE / "tests/gallery"), str(SOURCE / "tests/twins")]

import ward  # noqa: E402
from experiments import EXPERIMENTS, differences  # noqa: E402

matplotlib.use("agg")

TWINS = [str(TEST_PLUGINS / f"{name}.so") for name in ("ward", "strict_ward", "nurse")]
PEOPLE = {"type": "table", "features": ["age"], "group_column": "town",
          "file": pd.DataFrame({"age": [30, 60, 80], "town": ["a", "b", "b"]})}
WARD = SMALL | {"world": ward.Ward, "population": PEOPLE, "policies": ["random"], "dropout": 0.05,
                "lifetime": {"min": 2, "max": 9}, "plugin_path": TWINS}


class WorldCase(PythonCase):
    def run_world(self, scenario=SMALL, **keys):
        return self.go(scenario, **{"out": None, "policies": ["random"]} | keys)


class Gallery(WorldCase):
    def test_the_values_are_met_and_the_twins_give_the_same_trials(self):
        for name in ("drifting", "downloads", "rescue"):
            scenario, policies = EXPERIMENTS[name]
            with self.subTest(name):
                for label, mean, value, apart in differences(scenario | {"world": name}, policies):
                    self.assertLess(abs(apart), 4, (label, mean, value))
                few = scenario | {"trials": 5, "policies": [each for each, *_ in policies.values()]}
                self.assert_same(self.go(few, out=None).trials,
                                 self.go(few | {"world": name}, out=None).trials)


class Twins(WorldCase):
    def test_the_two_languages_give_the_same_trials_and_traces(self):
        for world, twin in ((ward.Ward, "ward"), (ward.StrictWard, "strict_ward")):
            ours, theirs = (
                self.run_world(WARD, world=each, measures=["groups"], policies=[
                    "random", {"type": nurse, "label": "nurse"},
                    {"type": nurse, "label": "oracle", "sees": "all"}])
                for each, nurse in ((world, ward.Nurse), (twin, "nurse")))
            self.assert_same(ours.trials, theirs.trials)
            self.assert_same(ours.measures, theirs.measures)
            self.assert_same(ours.events(trials=1), theirs.events(trials=1))
            heard = ours.measures[ours.measures.measure == "heard"].set_index("policy")["mean"]
            self.assertEqual(heard["nurse"], 0)
            self.assertGreater(heard["oracle"], 50)

    def test_workers_change_no_byte_and_a_parameter_is_swept_and_reused(self):
        keys = {"world": "python_ward", "plugin_path": str(SOURCE / "tests/twins/ward.py"),
                "sweep": [{"world.secret": [0, 2]}], "policies": ["random", "python_nurse"]}
        PEOPLE["file"].to_csv("people.csv", index=False)
        self.scenario(**WARD | keys | {"population": PEOPLE | {"file": "people.csv"}})
        self.call(sys.executable, "-m", "srmab", "run", "s.yaml", "--threads", 2, "--out", "two")
        swept = self.go("s.yaml").summary
        self.assertEqual(self.result_bytes(), self.result_bytes("two/s"))
        self.assertLess(swept.reward_mean[2], swept.reward_mean[0])
        self.go("s.yaml")
        self.assertEqual(self.ran_and_reused(), (0, 36))


class Secrets(WorldCase):
    def shown(self, secret, **keys):
        """Every byte that a policy is given."""
        seen = []

        class Spy(srmab.Policy):
            def look(self, arms, *more):
                seen.append(pickle.dumps([arms.day, arms._cells, arms.random().uniform(), *more]))

            arrive = depart = look

            def hear(self, arms, steps):
                self.look(arms, steps)

            def decide(self, today):
                self.look(today, today.budget)
                today.act(0, 1 + today.day % 2)

        results = self.run_world(WARD, world=ward.Ward(secret=secret),
                                 policies=[{"type": Spy} | keys])
        return seen, results.summary.reward_mean[0]

    def test_worlds_that_differ_only_in_what_is_hidden_give_a_policy_the_same_bytes(self):
        (one, reward), (other, other_reward) = self.shown(0), self.shown(5)
        self.assertGreater(len(one), 200)
        self.assertEqual(one, other)
        self.assertNotEqual(reward, other_reward)
        self.assertNotEqual(self.shown(0, sees="all")[0], self.shown(5, sees="all")[0])

    def test_a_hidden_field_is_refused_to_a_policy_and_given_to_a_measure(self):
        class Peek(srmab.Policy):
            def decide(self, today):
                today["frailty"]

        class Frailest(srmab.Measure):
            most = 0

            def measure(self, today):
                self.most = max(self.most, today["frailty"].max())

            def report(self, numbers):
                numbers.add("frailest", self.most)

        with self.assertRaisesRegex(srmab.Failure, "show it only to a policy with sees: all"):
            self.run_world(WARD, policies=[Peek])
        results = self.run_world(WARD, measures=[Frailest], trials=1)
        numbers = results.measures.set_index("measure")["mean"]
        self.assertEqual(numbers["frailest"], results.events().frailty.max())


def world_that(step, **members):
    class State:
        count: int = 1
        level: float = 0.5
        flag: bool = False

    return type("Mine", (srmab.World,), {"State": State, "step": step} | members)


class Fields(WorldCase):
    def test_a_column_that_was_read_keeps_its_values(self):
        def step(self, arms, state, random):
            old = state.count
            state.count += 1
            middle = state.count
            state.count[state.count > 0] = 7
            state.count[0] += 1
            assert (old + 1 == middle).all() and list(state.count[:2]) == [8, 7][: len(arms)]
            state.count = 1
            return old

        trials = self.run_world(world=world_that(step)).trials
        self.assertEqual(list(trials.reward), list(trials.arm_days))

    def test_a_fault_is_named_with_its_trial_and_day(self):
        for code, cause in {
            "state.count = 0.5": "whole numbers, and was given 0.5",
            "state.count[0] = 0.5": "whole numbers",
            "state.count = np.nan": "whole numbers",
            "state.count /= 2": "whole numbers",
            "state.flag = 2": "True or False",
            "state.level = 'a'": "holds numbers",
            "state.level = np.zeros(len(arms) + 1)": "shape",
            "state.level = state.level[:, None]": "shape",
            "state.levle = 1": "no field 'levle'",
            "np.clip(state.level, 0, 1, out=state.level)": "read-only",
            "np.add.at(state.level, [0], 1)": "(changed in place|read-only)",
            "arms.action[0] = 0": "read-only",
            "self.kept.level = 1": "once its hook has returned",
            "reward = None": "gave None",
            "reward = np.ones((len(arms), 2))": "a reward for each",
            "reward = np.nan": "is NaN",
            "arms.leave([0, 1])": "True or False for each",
            "arms['age']": "needs the column 'age'",
            "arms.random()": "that each hook is given",
            "random.normal(0, 1)": "has uniform, gaussian",
            "random.chance(state.level * 3)": "from 0 to 1",
            "random.chance(np.zeros(len(arms) + 1))": "a row for each",
            "random.between(0.5, 2)": "whole numbers",
            "random.pick([0, 0])": "not all 0",
        }.items():
            def step(self, arms, state, random, code=code):
                scope = locals() | {"np": np, "reward": 0}
                exec(code if arms.day == 2 else "self.kept = state", scope)
                return scope["reward"]

            with self.subTest(code), self.assertRaises(srmab.Failure) as caught:
                self.run_world(world=world_that(step))
            self.assertRegex(str(caught.exception), f"(?s)trial 0 on day 2.*{cause}")

    def test_each_trial_has_its_own_copy_of_the_classs_arrays(self):
        def step(self, arms, state, random):
            self.stock -= 1
            return self.stock[0] == 9

        trials = self.run_world(world=world_that(step, stock=np.array([10])),
                                arrivals={"type": "cohort", "size": 3}).trials
        self.assertEqual(list(trials.reward), [3] * 6)

    def test_a_declaration_that_would_be_ignored_is_said(self):
        self.run_world(world=world_that(lambda *_: 0, hiden=["level"], depart=lambda *_: 0))
        self.assertRegex(self.err, "(?s)never calls Mine.depart.*did you mean hidden")
        late = world_that(lambda *_: 0, start=lambda self, trial: setattr(self, "costs", (0, 2)))
        with self.assertRaisesRegex(srmab.Failure, "cannot change"):
            self.run_world(world=late)

    def test_the_arms_present_are_drawn_for_each_policy_if_they_differ(self):
        def step(self, arms, state, random):
            arms.leave(arms.action > 0)
            return 1

        results = self.run_world(world=world_that(step), policies=["none", "random"])
        legend = results.plot("arms_present").get_legend()
        self.assertEqual([text.get_text() for text in legend.get_texts()], ["none", "random"])

    def test_a_bad_declaration_is_refused_before_any_work(self):
        def state(**fields):
            return {"State": type("State", (), fields)}

        for members, cause in (
            ({"hidden": ["nothing"]}, "'nothing'"),
            ({"costs": (0, -1)}, "costs has -1"),
            (state(horizon=0), "'horizon' already"),
            (state(text="a"), "State.text must be a number"),
            (state(grid=np.zeros((101, 100))), "10,000"),
            (state(**{f"f{i}": 0 for i in range(101)}), "limit of 100"),
            (state(__annotations__={"n": int}, n=0.5), "cannot hold its default"),
            ({"step": lambda self, arms: 0}, r"step\(self, arms, state, random\)"),
            ({"arrive": lambda self, arms: 0}, r"arrive\(self, arms, state, random\)"),
        ):
            with self.subTest(cause), self.assertRaisesRegex(srmab.BadInput, cause):
                self.run_world(world=world_that(**{"step": lambda *_: 0} | members))

    def test_the_check_finds_a_false_promise_and_luck_of_its_own(self):
        for body, failed in (
            ("return random.uniform() * arms.action", None),
            ("return np.mean(random.uniform())", "it is rowwise"),
            ("return self.generator.random()", "its luck is what it is given"),
            ("return np.random.random()", "equal runs agree"),
        ):
            Path("w.py").write_text(
                "import numpy as np, srmab\nclass W(srmab.World):\n  rowwise = True\n"
                "  def start(self, trial): self.generator = np.random.default_rng(1)\n"
                f"  def step(self, arms, state, random): {body}\n")
            report = self.call(sys.executable, "-m", "srmab", "check-plugin", "w.py", "--timeout",
                               100, status=int(failed is not None)).stdout
            self.assertIn(f"FAILED  {failed}" if failed else "ok      it is rowwise", report)

    def test_the_check_takes_the_scenario_that_names_its_file_and_a_trace(self):
        Path("w.py").write_text("import srmab\nclass W(srmab.World):\n"
                                "  def step(self, arms, state, random): return arms['age']\n")
        Path("t.csv").write_text("start,age\n3,30\n0,60\n")
        self.scenario(world="w", plugin_path="w.py", arrivals={"type": "trace", "file": "t.csv"},
                      population={"type": "table", "file": "t.csv", "draw": "same_row",
                                  "features": ["age"]})
        report = self.call(sys.executable, "-m", "srmab", "check-plugin", "w.py", "--timeout", 100,
                           "--scenario", "s.yaml").stdout
        self.assertNotIn("refused", report)


class Environment(WorldCase):
    def test_it_steps_the_trial_that_run_scores_and_shows_what_a_policy_sees(self):
        class Eager(srmab.Policy):
            def decide(self, today):
                today.pull(np.arange(min(len(today), today.budget)))

        for world in (ward.Ward, ward.StrictWard):
            env = srmab.Env(WARD, world=world)
            check_env(env, skip_render_check=True)
            self.assertEqual(set(env.observation_space) - {"allowed"}, {
                "fever", "awake", "readings", "tenure", "horizon", "group", "features",
                "feature_mask", "mask", "day", "budget"})
            self.assertEqual("allowed" in env.observation_space.keys(), world is ward.StrictWard)
            env.reset(seed=3)
            total, over = 0, False
            while not over:
                _, reward, over, _, _ = (env := pickle.loads(pickle.dumps(env))).step(
                    np.ones(env.capacity))
                total += reward
            scored = self.run_world(WARD, world=world, policies=[Eager]).trials
            self.assertEqual(total, scored.reward[3])
        with self.assertRaisesRegex(srmab.BadInput, "no benefit for a day"):
            srmab.Env(WARD, reward="benefit")


class Tutorial(WorldCase):
    def test_it_prints_what_it_shows_and_draws_its_chart(self):
        page = SOURCE / "docs/worlds.md"
        Path("script.py").write_text("\n".join(manual.blocks(page, "python")))
        output = self.call(sys.executable, "script.py", variables={"MPLBACKEND": "agg"}).stdout
        self.assertEqual(manual.lines_not_printed(page, output), [])
        self.assertTrue(Path("fading.png").read_bytes().startswith(b"\x89PNG"))


if __name__ == "__main__":
    unittest.main()
