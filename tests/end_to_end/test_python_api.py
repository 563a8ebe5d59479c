"""srmab.run and its results."""

import contextlib
import io
import json
import os
import signal
import sqlite3
import subprocess
import sys
import threading
import time
import unittest
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
from harness import REFERENCE, SMALL
from python_harness import PythonCase

import srmab


class Urgent(srmab.Policy):
    cap: int = 2

    def score(self, arms):
        return arms.gain() * np.minimum(arms.horizon, self.cap)


class Steady(srmab.Arrivals):
    each: int = 3

    def count(self, day, random):
        return self.each


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Running(PythonCase):
    def test_it_shares_the_store_with_the_command_line(self):
        words = ["run", self.scenario(name="a. b: Means"), "--set", "budget=3"]
        self.call(sys.executable, "-m", "srmab", *words)
        written = self.rows("results/a. b: Means/trials.csv")
        results = self.go("s.yaml", budget=3)
        self.assertRegex(self.err, r"ran 0 trials .* reused 12")
        self.assertEqual(self.out, "")
        self.assertEqual(list(results.trials.benefit), [float(row["benefit"]) for row in written])
        self.assertRegex(repr(results), r"a. b: Means\n.*benefit_pct.*\n *myopic +6 ")

    def test_quiet_keeps_only_warnings(self):
        self.go(quiet=True, stderr=Terminal(), out="-odd place")
        self.assertEqual((self.out, self.err), ("", ""))
        Path("old.yaml").write_bytes(b"# \xe9\n" + json.dumps(SMALL).encode())
        self.go("old.yaml", quiet=True)
        self.assertRegex(self.err, r"^warning: old.yaml is not UTF-8.*\n$")

    def test_bad_input_names_what_the_user_wrote(self):
        people = pd.DataFrame({"p01": [0.1, 7], "p11": [0.6, 0.9]}, index=["ann", "bob"])
        layered = pd.DataFrame([[0.1, 0.6]], columns=[["p", "p"], ["p01", "p11"]])
        broken = {"type": "tabular", "transitions": np.ones((2, 2, 2)), "rewards": np.ones((2, 2))}
        for scenario, keys, message in [
            (self.scenario(), {"budgte": 3}, "^the keyword budgte: .* did you mean 'budget'"),
            (SMALL | {"days": 0}, {}, "^the scenario: days: 0 is out of range"),
            (SMALL, {"population": {"type": "table", "file": people}},
             "the DataFrame population.file, row bob: p01"),
            (SMALL | {"population": {"type": "table", "file": layered}}, {},
             "^population.file: the DataFrame's columns have 2 levels"),
            (SMALL | {"population": broken}, {}, "the array population.transitions: .*state 0"),
            (SMALL | {"sweep": [{"arrivals.per_day": [1, 2]}]},
             {"arrivals": {"type": "poisson", "per_day": 3}}, "drop the sweep with sweep=None"),
            (SMALL, {"threads": 0}, "^threads is 0"),
            (SMALL, {"fresh": True, "trust_store": True}, "not both"),
            ("absent.yaml", {}, "^absent.yaml: cannot be read"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(srmab.BadInput, message) as raised:
                self.go(scenario, **keys)
            self.assertNotRegex(str(raised.exception), r"--set|\.csv")
            self.assertEqual(self.err, "")

    def test_what_no_scenario_can_hold_is_named(self):
        for keys, message in [
            ({"policies": [len]}, "policies: a scenario cannot hold"),
            ({"policies": [dict]}, "policies: a scenario cannot hold"),
            ({"discount": float("nan")}, "discount: expected a number"),
            ({"budget": np.ma.masked_less([1, 2], 2)}, "budget: some values are masked"),
            ({"sweep": [{"days": 3}]}, "a list of values"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(srmab.BadInput, message):
                self.go(**keys)

    def test_classes_go_wherever_a_plugin_does(self):
        policies = [Urgent, Urgent(cap=1), {"type": Urgent(cap=1), "cap": 2, "label": "again"}]
        sweep = [{"arrivals": [Steady(each=7), {"type": "deterministic", "per_day": 7}]}]
        trials = self.go(policies=policies, sweep=sweep).trials
        self.assertEqual(list(trials.policy.unique()), ["urgent", "urgent(cap=1)", "again"])
        benefits = trials.benefit.to_numpy().reshape(2, 3, -1)
        np.testing.assert_array_equal(benefits[0], benefits[1])
        np.testing.assert_array_equal(benefits[:, 0], benefits[:, 2])
        self.assertFalse(np.array_equal(benefits[:, 0], benefits[:, 1]))
        self.go(policies=policies, sweep=sweep)
        self.assertIn("ran 0 trials", self.err)

    def test_a_plugins_prints_and_its_failure_arrive(self):
        class Broken(srmab.Policy):
            def score(self, arms):
                print("día", arms.day)
                return arms.gain() * (1 // (2 - arms.day))

        arms = pd.read_csv(REFERENCE / "arms.csv")
        traceback = r"(?s)ZeroDivisionError.*test_python_api.py.*in score.*1 // \(2"
        with self.assertRaisesRegex(srmab.Failure, traceback) as raised:
            self.go(policies=[Broken], population={"type": "table", "file": arms})
        self.assertIn("día 0\ndía 1\n", self.out)
        self.assertIsInstance(raised.exception.__cause__, ZeroDivisionError)

    def test_a_line_left_open_is_shown_without_the_summary(self):
        class Dots(srmab.Policy):
            def score(self, arms):
                print(".", end="", flush=True)
                return arms.gain()

        self.go(policies=[Dots], trials=1)
        self.assertEqual(self.out, "." * SMALL["days"])

    def test_progress_is_shown_on_a_terminal_and_an_interrupt_saves(self):
        class Waiting(srmab.Policy):
            def score(self, arms):
                time.sleep(600 if arms.trial.number == 2 and Path("slow").exists() else 0)
                return arms.gain()

        class Impatient(Terminal):
            def write(self, text):
                if "2 of 6 trials" in text and "2 of 6" not in self.getvalue():
                    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                return super().write(text)

        Path("slow").touch()
        with self.assertRaises(KeyboardInterrupt):
            self.go(policies=[Waiting], stderr=Impatient())
        self.assertNotIn("\033", self.err)
        Path("slow").unlink()
        self.go(policies=[Waiting])
        self.assertRegex(self.err, "ran 4 trials .* reused 2")

    def test_ctrl_c_leaves_the_script_alive_and_no_child(self):
        script = (
            f"import srmab\ntry: srmab.run({SMALL}, days=10**8, lifetime=3)\n"
            "except KeyboardInterrupt: print(open('/proc/thread-self/children').read())"
        )
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as process:
            self.addCleanup(process.kill)
            self.wait_for(Path("results/scenario/store.sqlite").exists)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.communicate(timeout=120)[0], b"\n")


class Tables(PythonCase):
    def test_dataframes_are_their_files(self):
        arms = np.sort(np.random.default_rng(1).random((30, 4)))
        arms = pd.DataFrame(arms, columns=list(pd.read_csv(REFERENCE / "arms.csv")))
        dates = pd.DataFrame(index=pd.date_range("2025-01-02", periods=40, name="start"))
        arms.to_csv("arms.csv", index=False, float_format="%.17g")
        Path("days.csv").write_text("start\n" + "\n".join(map(str, range(40))))

        def keys(arms, dates):
            return {
                "budget": 1,
                "population": {"type": "table", "file": arms},
                "arrivals": {"type": "trace", "file": dates},
                "policies": ["exact", {"type": "bayes", "prior": arms}],
            }

        expected = self.go(self.scenario(**keys("arms.csv", "days.csv"))).trials
        self.assert_same(self.go(SMALL | keys("arms.csv", Path("days.csv"))).trials, expected)
        self.assert_same(self.go(self.scenario(), **keys(arms, dates)).trials, expected)
        self.assert_same(self.go(SMALL | keys(arms, dates)).trials, expected)
        self.go(SMALL | keys(arms.copy(), dates))
        self.assertIn("ran 0 trials", self.err)
        self.go(SMALL | keys(arms[1:], dates))
        self.assertIn("reused 0", self.err)

    def test_a_dicts_plugin_finds_its_file_in_the_working_folder(self):
        class Listed(srmab.Arrivals):
            counts: Path

            def count(self, day, random):
                return int(self.counts.read_text())

        Path("counts.txt").write_text("2")
        results = self.go(arrivals={"type": Listed, "counts": "counts.txt"}, lifetime=1)
        self.assertEqual(set(results.trials.arm_days), {24})

    def test_arrays_are_the_model_written_out(self):
        random = np.random.default_rng(2)
        P, R = random.dirichlet([1] * 3, (2, 3, 3)), random.random((2, 3, 3))
        P[:, 0, 0] = [0, 0, 1]
        costs = np.array([[0, 1, 2.5], [0, 2, 3]])

        def trials(**population):
            return self.go(population={"type": "tabular"} | population, policies="myopic").trials

        actions = [
            {"transitions": P[1, :, a], "rewards": R[1, :, a], "cost": costs[1, a]}
            for a in range(3)
        ]
        expected = trials(actions=actions)
        self.assert_same(trials(transitions=P[1], rewards=R[1].tolist(), costs=costs[1]), expected)
        self.assert_same(trials(transitions=P, rewards=R, costs=costs, model=1), expected)
        with self.assertRaisesRegex(srmab.BadInput, r"rewards: .* the shape is \(2, 3\)"):
            trials(transitions=P, rewards=R[:, :, 0])
        P[1] = 0
        with self.assertRaisesRegex(srmab.BadInput, "model '1'"):
            trials(transitions=P, rewards=R)


class Results(PythonCase):
    def test_labels_stay_text_and_swept_numbers_are_numbers(self):
        labels = ["NA", "1", "=x", "a,\"b\"", "é😀"]
        groups = [{"type": "uniform", "label": label} for label in labels]
        results = self.go(
            policies=[{"type": "myopic", "label": label} for label in labels],
            measures=["groups"],
            sweep=[
                {"population": [{"type": "groups", "groups": groups, "label": "007"}]},
                {"discount": np.array([0.1 + 0.2, 1]), "days": range(9, 11), "trials": [1, 2]},
            ],
        )
        for frame in (results.summary, results.trials, results.measures, results.trial_measures):
            self.assertEqual(list(frame.policy.unique()), labels)
            self.assertEqual(list(frame.population.unique()), ["007"])
            self.assertEqual(list(frame.discount.unique()), [0.1 + 0.2, 1])
            self.assertEqual(frame.days.dtype, np.int64)
        self.assertEqual(set(results.measures.group), {"", *labels})
        self.assertEqual(list(results.summary.benefit_se.isna()), [True] * 5 + [False] * 5)

    def test_swept_texts_stay_texts(self):
        class Tagged(Urgent):
            tag: str = ""

        for tags in (["007", "7", "1e3"], ["1", "2"]):
            results = self.go(policies=[Tagged], sweep=[{"policies.tagged.tag": tags}])
            self.assertEqual(list(results.summary.iloc[:, 0]), tags)
            self.assert_same(srmab.Results(results.folder).summary, results.summary)

    def test_floats_are_those_in_the_store(self):
        results = self.go(trials=100)
        with contextlib.closing(sqlite3.connect(results.folder / "store.sqlite")) as store:
            stored = [benefit for [benefit] in store.execute("SELECT benefit FROM trials")]
        self.assertEqual(sorted(results.trials.benefit), sorted(stored))

    def test_without_measures_their_frames_are_empty_but_alike(self):
        sweep = [{"days": [3, 4]}]
        without, some = self.go(sweep=sweep), self.go(sweep=sweep, measures=["pulls"])
        self.assert_same(without.measures, some.measures[:0])
        self.assert_same(without.trial_measures, some.trial_measures[:0])

    def test_the_report_is_of_this_run_or_is_refused(self):
        results = self.go()
        with mock.patch.dict(os.environ, PATH=""), self.assertRaisesRegex(srmab.Failure, "gnuplot"):
            results.report()
        self.assertIn("Paired differences", srmab.Results("results/scenario").report().read_text())
        self.go(budget=1)
        with self.assertRaisesRegex(srmab.Failure, "another run"):
            results.report()
        with self.assertRaisesRegex(srmab.BadInput, "no results here"):
            srmab.Results("results")


if __name__ == "__main__":
    unittest.main()
