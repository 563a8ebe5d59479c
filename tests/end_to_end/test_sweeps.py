import shutil
import unittest
from pathlib import Path

from harness import BUILD, OUR_PLUGINS, REFERENCE, SRMAB, TEST_PLUGINS, Case
from harness import ran_and_reused, rows_of, snapshot

SWEEP = [{"lifetime": [2, 5]}, {"arrivals.per_day": [4, 8], "days": [10, 5]}]


def rebuild(file):
    with open(file, "ab") as binary:
        binary.write(b"\0")


class Sweeps(Case):
    def test_any_swept_map_may_have_a_label(self):
        steps = [{"label": "shy", "bad": 0.2}, {"label": "keen", "bad": 1}]
        self.srmab("run", self.scenario(sweep=[{"answer": steps}], policies=["random"]))
        shy, keen = self.rows("results/s/summary.csv")
        self.assertEqual((shy["answer"], keen["answer"]), ("shy", "keen"))
        self.assertLess(float(shy["benefit_mean"]), float(keen["benefit_mean"]))

    def test_a_point_gives_what_it_would_alone(self):
        self.srmab("run", self.scenario(sweep=SWEEP))
        swept = self.rows("results/s/trials.csv")
        self.assertEqual(list(swept[0])[:4], ["lifetime", "arrivals.per_day", "days", "policy"])
        arrivals = {"type": "poisson", "per_day": 4}
        self.srmab("run", self.scenario("one.yaml", lifetime=5, days=10, arrivals=arrivals))
        point = {"lifetime": "5", "arrivals.per_day": "4", "days": "10"}
        self.assertEqual(swept[24:36], [point | row for row in self.rows("results/one/trials.csv")])
        replayed = self.srmab("run", "s.yaml", "--point", 2, "--trial", 4).stdout
        self.assertEqual(rows_of(replayed), [swept[28], swept[34]])

    def test_the_last_point_is_checked_before_the_first_runs(self):
        self.assert_error(["run", self.scenario(sweep=[{"dropout": [0, 0.5, 2]}])], "dropout")
        self.assertFalse(Path("results").exists())

    def test_a_flag_that_gives_way_to_a_later_one_is_named(self):
        run = self.srmab("run", self.scenario(), "--set", "trials=3", "--set", "trials=2")
        self.assertIn("--set 'trials=2' overrides --set 'trials=3'", run.stderr)
        whole = "arrivals={type: poisson, per_day: 2}"
        self.assert_error(["run", "s.yaml", "--set", "arrivals.per_day=1", "--set", whole], whole)

    def test_a_dry_run_counts_and_writes_nothing(self):
        self.srmab("run", self.scenario(sweep=SWEEP), "--set", "lifetime=2")
        before = snapshot("results")
        listing = self.srmab("run", "s.yaml", "--dry-run").stdout
        self.assertIn("24 trials done and 24 to do", listing)
        self.assertEqual(listing.split()[-6:], ["3", "5", "8", "5", "0", "12"])
        self.assertEqual(snapshot("results"), before)


class Reuse(Case):
    def assert_work(self, ran, reused, *words):
        self.assertEqual(ran_and_reused(self.srmab("run", "s.yaml", *words)), (ran, reused))
        self.assertEqual(self.result_bytes(), self.undisturbed(*words))

    def test_growth_adds_only_its_own_work(self):
        self.scenario()
        self.assert_work(12, 0)
        self.assert_work(0, 12)
        self.assert_work(8, 12, "--set", "trials=10")
        self.assert_work(0, 4, "--set", "trials=2")
        self.assert_work(6, 12, "--set", "policies=[linear, exact, {type: myopic, label: m}]")
        self.assert_work(12, 12, "--set", "sweep=[{lifetime: [3, 4]}]")
        self.assert_work(6, 12, "--set", "upper_bound=true")
        self.assert_work(0, 18, "--set", "upper_bound=true")

    def test_whatever_decides_a_result_is_in_its_key(self):
        self.scenario(policies=["linear"])
        self.assert_work(6, 0)
        for change in (
            "seed=2", "days=11", "budget=4", "lifetime=3", "initial_belief=0.5", "discount=0.9",
            "observation=full", "dropout=0.1", "arrivals.per_day=8",
            "population={type: uniform, forward_share: 1}",
            "policies.linear.long_run_index=published",
        ):
            with self.subTest(change):
                self.assert_work(6, 0, "--set", change)

    def test_a_changed_input_file_reruns(self):
        shutil.copyfile(REFERENCE / "arms.csv", "arms.csv")
        Path("trace.csv").write_text("start\n0\n1\n")
        self.scenario(
            population={"type": "table", "file": "arms.csv"},
            arrivals={"type": "trace", "file": "trace.csv"},
        )
        self.assert_work(12, 0)
        shutil.copyfile(REFERENCE / "slow_arms.csv", "arms.csv")
        self.assert_work(12, 0)
        Path("trace.csv").write_text("start\n0\n2\n")
        self.assert_work(12, 0)

    def test_a_rebuilt_plugin_reruns_only_its_own_rows(self):
        shutil.copy(TEST_PLUGINS / "version_1.so", "mine.so")
        self.scenario(plugin_path="mine.so", policies=["version_1", "myopic", "exact"])
        self.assert_work(18, 0)
        rebuild("mine.so")
        self.assert_work(6, 12)

    def test_a_moved_engine_reuses_and_a_rebuilt_one_does_not(self):
        self.srmab("run", self.scenario())
        shutil.copytree(SRMAB.parent, "copy/bin")
        shutil.copytree(OUR_PLUGINS, "copy/lib/srmab/plugins")
        shutil.copy(BUILD / "lib/libsrmab_index.so.1", "copy/lib")
        self.assertEqual(ran_and_reused(self.call("copy/bin/srmab", "run", "s.yaml")), (0, 12))
        for part in ("copy/bin/srmab", "copy/lib/libsrmab_index.so.1"):
            rebuild(part)
            self.assertEqual(ran_and_reused(self.call("copy/bin/srmab", "run", "s.yaml")), (12, 0))

    def test_deleted_files_come_back_from_the_store(self):
        self.srmab("run", self.scenario())
        files = [*Path("results/s").glob("*.csv"), Path("results/s/manifest.json")]
        before = [file.read_bytes() for file in files]
        for words in (["run", "s.yaml"], ["merge", "results/s"]):
            for file in files:
                file.unlink()
            self.srmab(*words)
            self.assertEqual([file.read_bytes() for file in files], before)


class Shards(Case):
    def test_shards_side_by_side_merge_into_the_unsharded_bytes(self):
        self.scenario(sweep=SWEEP, trials=7, upper_bound=True)
        shards = [self.start("run", "s.yaml", "--shard", f"{i}/5") for i in range(5)]
        self.assertEqual([shard.wait() for shard in shards], [0] * 5)
        self.srmab("merge", "results/s")
        self.assertEqual(self.result_bytes(), self.undisturbed())

    def test_shares_are_disjoint_and_balanced(self):
        self.scenario(sweep=SWEEP, trials=7)
        runs = [self.srmab("run", "s.yaml", "--shard", f"{i}/5", "--out", i) for i in range(5)]
        self.assertEqual(sorted(ran_and_reused(run)[0] for run in runs), [10, 10, 12, 12, 12])

    def test_merge_names_what_is_missing(self):
        self.srmab("run", self.scenario(), "--shard", "0/2")
        causes = ["shard 1/2 is missing", "exact lacks 3 trials (1, 3, 5)"]
        self.assert_error(["merge", "results/s"], *causes, status=1)
        self.assertFalse(Path("results/s/trials.csv").exists())

    def test_merge_names_what_is_mismatched(self):
        self.srmab("run", self.scenario(), "--shard", "0/2")
        self.srmab("run", "s.yaml", "--shard", "1/2", "--set", "budget=6")
        self.assert_error(["merge", "results/s"], "shard-0-of-2.sqlite", "budget", status=1)

    def test_another_number_of_shards_repeats_no_work(self):
        self.srmab("run", self.scenario(), "--shard", "0/2")
        runs = [self.srmab("run", "s.yaml", "--shard", f"{i}/3") for i in range(3)]
        self.assertEqual([ran_and_reused(run) for run in runs], [(2, 2)] * 3)
        self.assertEqual(ran_and_reused(self.srmab("run", "s.yaml")), (0, 12))
        self.assertEqual(self.result_bytes(), self.undisturbed())

    def test_more_trials_deal_the_shares_anew_and_repeat_no_work(self):
        self.scenario(sweep=SWEEP)
        for trials, expected in ((7, [56, 0]), (9, [16, 56]), (8, [0, 64])):
            words = ["run", "s.yaml", "--set", f"trials={trials}", "--shard"]
            runs = [ran_and_reused(self.srmab(*words, f"{i}/5")) for i in range(5)]
            self.assertEqual([sum(counts) for counts in zip(*runs)], expected)
        self.srmab("merge", "results/s")
        self.assertEqual(self.result_bytes(), self.undisturbed("--set", "trials=8"))

    def test_a_shard_opens_only_stores_that_can_hold_its_trials(self):
        """Opening a damaged one would warn."""
        self.scenario(trials=12)
        for i in range(4):
            self.srmab("run", "s.yaml", "--shard", f"{i}/4")
        Path("results/s/shard-1-of-4.sqlite").write_text("no database at all\n" * 100)
        for shard, opens_it in (("0/4", False), ("0/2", False), ("2/8", False), ("1/2", True)):
            run = self.srmab("run", "s.yaml", "--set", "trials=16", "--shard", shard)
            self.assertEqual("damaged" in run.stderr, opens_it, shard)

    def test_shards_that_came_without_their_deal_are_reused(self):
        self.srmab("run", self.scenario(), "--shard", "0/2")
        shutil.rmtree("results/s/.deals")
        self.assertEqual(ran_and_reused(self.srmab("run", "s.yaml", "--shard", "0/3")), (2, 2))

    def test_a_report_says_that_newer_shards_are_not_merged(self):
        self.srmab("run", self.scenario())
        self.srmab("run", "s.yaml", "--shard", "0/2")
        self.assertEqual(self.srmab("report", "results/s").stderr, "")
        for i in range(2):
            self.srmab("run", "s.yaml", "--set", "budget=1", "--shard", f"{i}/2")
        warning = self.srmab("report", "results/s").stderr
        for text in (warning, Path("results/s/report.html").read_text()):
            self.assertRegex(text, "not merged.* differs in budget")
        self.srmab("merge", "results/s")
        self.assertEqual(self.srmab("report", "results/s").stderr, "")

    def test_threads_default_to_the_cpus_of_the_job(self):
        run = self.srmab("run", self.scenario(), variables={"SLURM_CPUS_PER_TASK": "1"})
        self.assertIn("on 1 thread ", run.stderr)


if __name__ == "__main__":
    unittest.main()
