"""Running again: a copied folder of results, and a range of trials."""

import shutil
import unittest
from pathlib import Path

from harness import TEST_PLUGINS, Case, ran_and_reused


class Rerun(Case):
    def rerun_a_copy(self):
        expected = self.result_bytes()
        shutil.move("results/s", "supplement")
        for path in Path().iterdir():
            if path.name != "supplement":
                shutil.rmtree(path) if path.is_dir() else path.unlink()
        self.assertEqual(ran_and_reused(self.srmab("run", "supplement/scenario.yaml"))[1], 0)
        return expected

    def test_a_copy_of_the_folder_reruns_with_its_inputs_and_overrides(self):
        Path("data").mkdir()
        for name, p01 in (("a.csv", 0.1), ("data/a.csv", 0.3), ("data/old.csv", 0.2)):
            Path(name).write_text(f"p01,p11\n{p01},0.8\n0.2,0.9\n")
        Path("days, 2.csv").write_text("start\n0\n1\n1\n4\n")
        shutil.copy(TEST_PLUGINS / "twin.so", "data")
        self.scenario(
            description="a: [b, 'c']\n# null", plugin_path="data", seed=2**64 - 1,
            policies=["twin", {"type": "exact", "label": "007"}],
            population={"type": "table", "file": "data/old.csv"},
            sweep=[{"population.file": ["a.csv", "data/a.csv"]}, {"budget": [1, 2]}],
        )
        self.srmab("run", "s.yaml", "--set", "sweep=")
        for shard in ("0/2", "1/2"):
            self.srmab("run", "s.yaml", "--shard", shard, "--set", "budget=1", "--set", "days=9",
                       "--set", "arrivals={type: trace, file: 'days, 2.csv'}")
        self.srmab("merge", "results/s")
        self.assertIn("\ndays: 9\n", Path("results/s/scenario.yaml").read_text())
        self.assertEqual(self.rerun_a_copy(), self.result_bytes())

    def test_an_override_within_a_swept_value_gets_a_column(self):
        self.scenario(sweep=[{"arrivals": [{"type": "poisson", "per_day": 2}, "deterministic"]}])
        self.srmab("run", "s.yaml", "--set", "arrivals.per_day=7")
        benefits = [row["benefit"] for row in self.rows("results/s/trials.csv")]
        self.rerun_a_copy()
        rows = self.rows("results/s/trials.csv")
        self.assertEqual([(row["arrivals.per_day"], row["benefit"]) for row in rows],
                         [("7", benefit) for benefit in benefits])

    def test_only_the_latest_runs_inputs_stay_and_the_users_own_scenario(self):
        for name in ("private.csv", "public.csv"):
            Path(name).write_text("p01,p11\n0.1,0.8\n")
            self.srmab("run", self.scenario(population={"type": "table", "file": name}))
        self.assertEqual([file.name for file in Path("results").rglob("p*.csv")], ["public.csv"])
        mine = self.scenario("results/s/scenario.yaml", name="s")
        text = Path(mine).read_text()
        self.assertIn("is not srmab's", self.srmab("run", mine, "--set", "days=3").stderr)
        self.assertEqual(Path(mine).read_text(), text)


class Ranges(Case):
    def test_a_range_gives_each_trials_rows(self):
        words = ["run", self.scenario(), "--events", "events.csv", "--arms", "arms.csv", "--trial"]
        printed = self.srmab(*words, "2-4").stdout.splitlines()
        traces = [self.rows("events.csv"), self.rows("arms.csv")]
        self.assertEqual(len(printed), 1 + 2 * 3)
        self.assertLess(set(self.srmab(*words, "3").stdout.splitlines()), set(printed))
        for rows, file in zip(traces, ("events.csv", "arms.csv")):
            self.assertEqual({row["trial"] for row in rows}, {"2", "3", "4"})
            self.assertEqual([row for row in rows if row.pop("trial") == "3"], self.rows(file))
        for text in ("4-2", "1-", "-1", "a-b"):
            self.assert_error([*words[:-1], f"--trial={text}"], "--trial")

    def test_a_feature_called_reward_keeps_its_heading(self):
        Path("p.csv").write_text("p01,p11,reward\n0.1,0.8,77\n")
        table = {"type": "table", "file": "p.csv", "features": ["reward"]}
        self.srmab("run", self.scenario(population=table), "--events", "events.csv")
        decisions = [row for row in self.rows("events.csv") if row["event"] == "decide"]
        self.assertEqual({(row["reward"], row["true_state"]) for row in decisions},
                         {("77", "0"), ("77", "1")})


if __name__ == "__main__":
    unittest.main()
