import json
import os
import pty
import statistics
import unittest
from pathlib import Path

from harness import REFERENCE, SOURCE, Case, rows_of, snapshot

COMMANDS = "run report merge submit index fit plan plugins new-plugin check-plugin".split()
EVERY_POLICY = [
    "none", "random", "round_robin", "myopic", "threshold_whittle", "linear", "logistic", "exact",
    "lagrangian",
]


class CommandLine(Case):
    def test_help_and_version(self):
        self.assertRegex(self.srmab("--version").stdout, r"^srmab \d+\.\d+\.\d+\n$")
        overview = self.srmab("--help").stdout
        for command in COMMANDS:
            self.assertIn(command, overview)
            self.assertIn(f"Usage: srmab {command}", self.srmab(command, "--help").stdout)

    def test_mistakes_are_named(self):
        run = ["run", self.scenario()]
        for words, part in [
            (["rnu"], "'run'"),
            (["run"], "missing"),
            (["run", "absent.yaml"], "absent.yaml"),
            ([*run, "--thr", "2"], "unknown option"),
            ([*run, "--threads", "-1"], "--threads"),
            ([*run, "--out", "--quiet"], "--out"),
            ([*run, "--shard", "2/2"], "I/N"),
            ([*run, "--set", "budgte=1"], "'budget'"),
            ([*run, "s.yaml"], "both write"),
            (["plugins", "liner"], "'linear'"),
        ]:
            with self.subTest(words):
                self.assert_error(words, part)
        self.assertFalse(Path("results").exists())

    def test_index_adds_the_reference_columns(self):
        printed = rows_of(self.srmab("index", REFERENCE / "indices.csv").stdout)
        self.assertEqual(len(printed), 864)
        for row in printed:
            for name in ("myopic", "infinite", "linear", "logistic", "exact"):
                self.assertAlmostEqual(float(row[name]), float(row["expected_" + name]), delta=1e-6)

    def test_index_of_one_fully_observed_arm(self):
        flags = "--p01-passive 0.1 --p11-passive 0.6 --p01-active 0.3 --p11-active 0.8"
        flags += " --belief 1 --horizon 3 --observation full"
        [row] = rows_of(self.srmab("index", *flags.split()).stdout)
        # With equal effects, a pull adds 0.2 (1 + 0.5 + 0.25 + ...).
        self.assertAlmostEqual(float(row["exact"]), 0.35)
        self.assertAlmostEqual(float(row["infinite"]), 0.4)


class Run(Case):
    def test_the_files_hold_the_documented_columns_and_their_own_statistics(self):
        printed = self.srmab("run", self.scenario(upper_bound=True)).stdout
        trials, summary = self.rows("results/s/trials.csv"), self.rows("results/s/summary.csv")
        self.assertEqual(",".join(trials[0]), "policy,trial,arm_days,pulls,reward,benefit")
        self.assertEqual(
            ",".join(summary[0]),
            "policy,trials,reward_mean,reward_se,benefit_mean,benefit_se,benefit_pct,"
            "benefit_pct_se,bound_mean,bound_pct,"
            "metric,metric_mean,metric_se,difference_mean,difference_se,bound_se",
        )
        benefits = [float(row["benefit"]) for row in trials]
        myopic, exact = benefits[:6], benefits[6:]
        for column, value in {
            "benefit_mean": statistics.mean(myopic),
            "benefit_se": statistics.stdev(myopic) / 6**0.5,
            "benefit_pct": 100 * sum(myopic) / sum(exact),
            "bound_pct": 100 * statistics.mean(myopic) / float(summary[0]["bound_mean"]),
        }.items():
            self.assertAlmostEqual(float(summary[0][column]), value)
        self.assertIn(f"{statistics.mean(exact):.2f}", printed)
        self.assertEqual(len({len(line) for line in printed.splitlines()[1:4]}), 1)
        for row in self.rows("results/s/timings.csv"):
            self.assertLess(float(row["policy_seconds"]), float(row["seconds"]))
            self.assertGreater(float(row["cpu_seconds"]), 0)
        manifest = json.loads(Path("results/s/manifest.json").read_text())
        self.assertEqual((manifest["format_version"], manifest["scenario"]["discount"]), (2, 1))
        plugins = {Path(file).stem for file in manifest["plugins"]}
        self.assertEqual(plugins, {"poisson", "myopic", "exact"})

    def test_threads_change_no_byte(self):
        self.scenario(policies=EVERY_POLICY, upper_bound=True, dropout=0.05)
        self.assertEqual(self.undisturbed("--threads", 1), self.undisturbed("--threads", 5))

    def test_threads_within_one_large_trial_change_no_byte(self):
        arrivals = {"type": "deterministic", "per_day": 30_000}
        self.scenario(policies=EVERY_POLICY[1:-1], arrivals=arrivals, budget=5000, days=4, trials=1)
        self.assertEqual(self.undisturbed("--threads", 1), self.undisturbed("--threads", 9))

    def test_a_row_depends_on_no_other_policy_or_trial(self):
        self.srmab("run", self.scenario(policies=EVERY_POLICY))
        self.srmab("run", self.scenario("few.yaml", policies=["random"], trials=2))
        among_all = self.rows("results/s/trials.csv")[6:8]
        self.assertEqual(self.rows("results/few/trials.csv"), among_all)

    def test_a_bad_scenario_stops_all_work_and_touches_nothing(self):
        self.srmab("run", self.scenario())
        before = snapshot("results")
        Path("s.yaml").write_text("days: 5\nbudget: 1\nlifetme: 3\n")
        self.assert_error(["run", self.scenario("good.yaml"), "s.yaml"], "s.yaml:3", "'lifetime'")
        self.assertEqual(snapshot("results"), before)

    def test_one_warning_counts_the_unnatural_arms(self):
        group = {"p01_passive": 1, "p11_passive": 0, "p01_active": 0, "p11_active": 1}
        self.scenario(
            population={"type": "groups", "groups": [group]}, arrivals={"type": "cohort", "size": 7}
        )
        notes = self.srmab("run", "s.yaml").stderr
        self.assertEqual(notes.count("warning"), 1)
        self.assertIn("42 of 42 arms", notes)

    def test_up_to_one_unnatural_arm_in_a_hundred_brings_no_warning(self):
        Path("arms.csv").write_text(
            "p01_passive,p11_passive,p01_active,p11_active\n1,0,0,1\n" + "0.1,0.5,0.3,0.9\n" * 99
        )
        population = {"type": "table", "file": "arms.csv", "draw": "in_order"}
        for size, warns in ((100, False), (99, True)):
            self.scenario(population=population, arrivals={"type": "cohort", "size": size})
            self.assertEqual("natural constraints" in self.srmab("run", "s.yaml").stderr, warns)

    def test_progress_shows_on_a_terminal_only(self):
        self.assertNotIn("\r", self.srmab("run", self.scenario()).stderr)
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.start("run", self.scenario(trials=10**8), stderr=terminal)
        os.close(terminal)
        shown = b""
        while b"left" not in shown:
            shown += os.read(screen, 1000)
        self.assertRegex(shown, rb"[\d,]+ of 199,999,988 trials")

    def test_events_account_for_the_trial(self):
        self.srmab("run", self.scenario())
        stored = self.rows("results/s/trials.csv")[9]
        replayed = self.srmab("run", "s.yaml", "--policy=exact", "--trial=3", "--events=e.csv")
        self.assertEqual(rows_of(replayed.stdout), [stored])
        events = self.rows("e.csv")
        decisions = [row for row in events if row["event"] == "decide"]
        self.assertEqual(len(decisions), int(stored["arm_days"]))
        self.assertEqual(sum(row["pulled"] == "1" for row in decisions), int(stored["pulls"]))
        self.assertTrue(all((row["observed"] != "") == (row["pulled"] == "1") for row in decisions))
        order = [(int(e["day"]), ["depart", "arrive", "decide"].index(e["event"])) for e in events]
        self.assertEqual(order, sorted(order))

    def test_every_shipped_scenario_runs(self):
        files = [*SOURCE.glob("scenarios/*.yaml"), *SOURCE.glob("scenarios/paper/*.yaml")]
        self.srmab("run", *files, "--set", "trials=1")
        self.assertEqual(len(list(Path("results").glob("*/summary.csv"))), len(files))
        self.assertGreater(len(files), 16)


class Provenance(Case):
    def test_the_manifest_has_a_version_past_the_released_and_that_of_clp(self):
        self.srmab("run", self.scenario())
        manifest = json.loads(Path("results/s/manifest.json").read_text())
        self.assertGreater([*map(int, manifest["program"]["version"].split("."))], [1, 0, 0])
        self.assertRegex(manifest["libraries"]["clp"], r"^\d+\.\d+")


if __name__ == "__main__":
    unittest.main()
