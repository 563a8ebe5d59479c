"""Plugins in Python, through the command line. Run by an interpreter that has the package."""

import os
import re
import shlex
import signal
import subprocess
import sys
import textwrap
import unittest
from collections import defaultdict
from pathlib import Path

import manual
from harness import REFERENCE, SOURCE, SRMAB, TEST_PLUGINS, Case, ran_and_reused, rows_of

PROGRAM = [sys.executable, "-m", "srmab"]
TWINS = [str(SOURCE / "tests/twins/twins.py"), str(TEST_PLUGINS / "twin.so")]
TABULAR = {"type": "tabular", **{name: str(REFERENCE / f"tabular/{name}.csv")
                                 for name in ("transitions", "rewards")}}


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class PythonCase(Case):
    def srmab(self, *words, **options):
        return self.call(*PROGRAM, *words, **options)

    def policy(self, body, head="", **changes):
        source = f"import os, time\nimport numpy as np\nimport srmab\n{head}\n"
        source += "class Mine(srmab.Policy):\n" + textwrap.indent(textwrap.dedent(body), "    ")
        Path("mine.py").write_text(source)
        return ["run", self.scenario(**{"plugin_path": "mine.py", "policies": ["mine"]} | changes)]

    def trials(self):
        found = defaultdict(list)
        for row in self.rows("results/s/trials.csv"):
            found[row.pop("policy")].append(row)
        return found


class Twins(PythonCase):
    def test_a_look_ahead(self):
        body = """
            days: int = 1
            def decide(self, today):
                today.pull_highest("exact", look_ahead=self.days)
        """
        ours = {"type": "exact", "label": "brief", "look_ahead": 1}
        self.srmab(*self.policy(body, policies=["mine", ours, "exact"]))
        trials = self.trials()
        self.assertEqual(trials["mine"], trials["brief"])
        self.assertNotEqual(trials["mine"], trials["exact"])
        self.assert_error(self.policy(body, policies=[{"type": "mine", "days": -1}]),
                          "look_ahead is -1", status=1)

    def test_policies_give_the_trials_of_their_twins(self):
        ours = ["exact", "linear", "round_robin"]
        groups = {"type": "groups", "groups": ["uniform", "uniform"]}
        for names, changes in (
            (["twin", *ours], {"population": groups, "answer": 0.7, "dropout": 0.1}),
            (["twin", *ours], {"observation": "full", "budget_rule": "exactly", "budget": 30}),
            (ours, {"population": TABULAR, "lifetime": {"min": 1, "max": 7}}),
        ):
            policies = names + [f"py_{name}" for name in names]
            self.srmab("run", self.scenario(plugin_path=TWINS, policies=policies, **changes))
            trials = self.trials()
            for name in names:
                self.assertEqual(trials[name], trials[f"py_{name}"], name)
            if "twin" in names:
                gone = [row["mean"] for row in self.rows("results/s/measures.csv")]
                self.assertEqual(gone, [gone[0]] * 2)

    def test_so_do_arrivals_and_measures(self):
        arrivals = [{"type": "cohort", "size": 7, "every": 3}, {"type": "py_cohort", "size": 7}]
        results = []
        for process, measures in zip(arrivals, (["pulls"], ["pulls", "py_pulls"])):
            self.srmab("run", self.scenario(plugin_path=TWINS, arrivals=process, measures=measures,
                                            policies=["myopic"], upper_bound=True))
            results.append(self.result_bytes())
        self.assertEqual(results[0], results[1])
        means = {row["measure"]: row["mean"] for row in self.rows("results/s/measures.csv")}
        self.assertEqual(means["py_never_pulled"], means["never_pulled"])
        self.assertEqual(means["py_reward"], self.rows("results/s/summary.csv")[0]["reward_mean"])

    def test_the_same_bytes_on_any_cores_or_shards(self):
        self.scenario(plugin_path=TWINS, policies=["py_twin", "exact"],
                      sweep=[{"policies.py_twin.weight": [0, 1]}])
        alone = self.undisturbed("--threads", 1)
        self.assertEqual(self.undisturbed("--threads", 3), alone)
        for shard in ("0/2", "1/2"):
            self.srmab("run", "s.yaml", "--shard", shard)
        self.srmab("merge", "results/s")
        self.assertEqual(self.result_bytes(), alone)

    def test_plan_plugins_and_the_check(self):
        plan = ["plan", SOURCE / "scenarios/records/roster.csv", "--today", "2025-06-30",
                "--budget", 5, "--plugin-path", TWINS[0], "--policy"]
        for name in ("exact", "round_robin"):
            calls = self.srmab(*plan, name).stdout
            self.assertEqual(len(rows_of(calls)), 5)
            self.assertEqual(self.srmab(*plan, f"py_{name}").stdout, calls)
        listing = self.srmab("plugins", "--plugin-path", SOURCE / "tests/twins").stdout
        for part in ("py_cohort (arrival process)", "size (whole number; required)",
                     "weight (number; default 0.5)", "py_pulls (measure)"):
            self.assertIn(part, listing)
        self.policy("""
            seen = []
            def score(self, arms):
                self.seen.append(0)
                return (arms.id + len(self.seen)) % 7
            """)
        said = self.srmab("check-plugin", "mine.py", "--timeout", 100, status=1).stdout
        self.assertIn("FAILED  trials are independent", said)

    def test_new_plugins_run_by_the_commands_that_are_printed(self):
        for kind in ("policy", "arrivals", "measure", "world"):
            advice = self.srmab("new-plugin", kind, f"my-{kind}", "--python").stdout
            self.call("bash", "-ec", "\n".join(re.findall(r"^  (.*)", advice, re.MULTILINE)))
            self.assertTrue(Path(f"my-{kind}/results/my-{kind}/summary.csv").exists())

    def test_the_manual_prints_what_it_shows(self):
        page = SOURCE / "docs/python-plugins.md"
        script = f'srmab() {{ {shlex.join(PROGRAM)} "$@"; }}\n' + manual.script(page)
        self.assertEqual(manual.lines_not_printed(page, self.call("bash", "-c", script).stdout), [])

    def test_the_plain_program_hands_over_to_the_package(self):
        words = self.policy("def score(self, arms): return arms.belief")
        self.call(SRMAB, *words, variables={"PATH": os.path.dirname(sys.executable)})
        self.assertEqual(len(self.trials()["mine"]), 6)
        self.assertIn("pip", self.call(SRMAB, *words, variables={"PATH": ""}, status=2).stderr)


class ChangedCode(PythonCase):
    def test_no_trial_outlives_a_change(self):
        Path("tools").mkdir()
        Path("tools/__init__.py").write_text("from .deep import SIGN\n")
        Path("tools/deep.py").write_text("SIGN = +1\n")
        Path("late.py").write_text("from tools import SIGN\n")
        words = self.policy("""
            def score(self, arms):
                import late
                return late.SIGN * arms.gain()
            """, policies=["mine", "myopic"], plugin_path=".")
        Path("unrelated.py").write_text("raise SystemExit('not a plugin')\n")
        self.assertEqual(ran_and_reused(self.srmab(*words)), (12, 0))
        self.assertEqual(self.trials()["mine"], self.trials()["myopic"])
        Path("unrelated.py").write_text("")
        self.assertEqual(ran_and_reused(self.srmab(*words)), (0, 12))
        Path("tools/deep.py").write_text("SIGN = -1\n")
        self.assertEqual(ran_and_reused(self.srmab(*words)), (6, 6))
        self.assertNotEqual(self.trials()["mine"], self.trials()["myopic"])
        Path("mine.py").write_text(Path("mine.py").read_text().replace("gain", "drift"))
        self.assertEqual(ran_and_reused(self.srmab(*words)), (6, 6))

    def test_two_folders_may_not_mean_different_modules_by_one_name(self):
        for folder in "ab":
            Path(folder).mkdir()
            Path(folder, "helper.py").write_text("")
            Path(folder, "p.py").write_text(
                f"import srmab, helper\nclass {folder.upper()}(srmab.Policy): pass\n")
        self.assert_error(["plugins", "--plugin-path", "a", "--plugin-path", "b"], "a/helper.py",
                          "rename one")


class Faults(PythonCase):
    def test_slips_are_named(self):
        for body, message, status in (
            ("def score(self, arms): return 1.0", "one number for each arm", 1),
            ("def score(self, arms): return arms.belief[:, None]", "of shape", 1),
            ("def score(self, arms): arms.gain()", "gave None", 1),
            ("def score(self, arms): return arms.belief * np.nan", "is NaN", 1),
            ("def score(self, arms): arms.belief[0] = 1", "read-only", 1),
            ("def score(self, arms): arms.belief = 1", "'belief' is read-only", 1),
            ("def score(self, arms): arms.id.flags.writeable = True", "WRITEABLE", 1),
            ("def score(self, arms): return arms.state", "two-state arms do not have it", 1),
            ("def score(self, arms): raise SystemExit(0)", "SystemExit", 1),
            ("def decide(self, today): today.pull(range(len(today)))", "overspent", 1),
            ("def decide(self, today): today.pull(arms.belief)", "NameError", 1),
            ("def decide(self, today): today.pull([0.5])", "whole numbers", 1),
            ("def decide(self, today): return [0]", "must return nothing", 1),
            ("class State: n: int = 0\ndef score(self, arms, state): state.n = 0.5", "cast", 1),
            ("def scores(self, arms): pass", "needs score(self, arms) or decide", 2),
            ("def score(self): pass", "must be score(self, arms)", 2),
            ("def score(self, arms) pass", "SyntaxError", 2),
            ("class State: s = 'a'", "State.s must be a number", 2),
        ):
            with self.subTest(body):
                said = self.assert_error(self.policy(body), message, status=status)
                self.assertRegex(said, "mine.py|s.yaml:.*Mine")

    def test_an_exception_shows_the_users_traceback_and_a_replay_that_can_be_debugged(self):
        words = self.policy("""
            def score(self, arms):
                if arms.trial.number == 3 and arms.day == 2:
                    if os.environ.get("LOOK"):
                        breakpoint()
                    return 1 / 0
                return arms.belief
            """)
        said = self.assert_error(words, "in trial 3 on day 2: ZeroDivisionError", "return 1 / 0",
                                 status=1)
        self.assertNotIn("_hosting", said)
        replay = subprocess.run(shlex.split(said.splitlines()[-1]), input="p arms.day * 111\nc\n",
                                env=os.environ | {"LOOK": "1"}, capture_output=True, text=True)
        self.assertIn("222", replay.stdout)
        self.assertIn("in trial 3 on day 2", replay.stderr)

    def test_what_is_kept_past_its_day_stays_as_it_was(self):
        self.srmab(*self.policy("""
            kept = None
            def score(self, arms):
                if Mine.kept is None:
                    Mine.kept = arms, arms.belief, arms.horizon.copy()
                first, belief, horizon = Mine.kept
                assert (belief == 1).all() and (first.horizon == horizon).all()
                if first.trial is not arms.trial:
                    try:
                        first.trial.budget(0, 1)
                        assert False
                    except srmab.Failure:
                        pass
                return arms.belief
            """), "--threads", 1)

    def test_a_worker_that_dies_is_named_and_loses_no_finished_trial(self):
        words = self.policy("""
            def score(self, arms):
                if arms.trial.number == 4 and os.path.exists("doom"):
                    os.kill(os.getpid(), 9)
                return arms.belief
            """) + ["--threads", 1]
        Path("doom").touch()
        self.assert_error(words, "died in trial 4", "signal 9", "--policy mine --trial 4", status=1)
        Path("doom").unlink()
        self.assertEqual(ran_and_reused(self.srmab(*words)), (2, 4))

    def test_ctrl_c_leaves_no_process(self):
        words = self.policy("""
            def score(self, arms):
                if arms.trial.number > 1 and os.path.exists("slow"):
                    open(f"{os.getpid()}.pid", "w").close()
                    time.sleep(600)
                return arms.belief
            """) + ["--threads", "2"]
        Path("slow").touch()
        run = subprocess.Popen(PROGRAM + words, stderr=subprocess.DEVNULL)
        self.addCleanup(run.kill)
        self.wait_for(lambda: len(list(Path().glob("*.pid"))) == 2)
        run.send_signal(signal.SIGINT)
        self.assertEqual(run.wait(60), 130)
        self.wait_for(lambda: not any(is_running(file.stem) for file in Path().glob("*.pid")), 10)
        Path("slow").unlink()
        self.assertEqual(ran_and_reused(self.srmab(*words)), (4, 2))

    def test_a_script_that_runs_srmab_when_imported_is_stopped(self):
        head = "import subprocess, sys\n"
        head += "subprocess.run([sys.executable, '-m', 'srmab', 'run', 's.yaml'], check=True)"
        self.assert_error(self.policy("pass", head), "runs srmab when it is imported")


if __name__ == "__main__":
    unittest.main()
