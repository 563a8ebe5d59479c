"""Tabular models from files and matrices, through sweeps, shards, merges and reports."""

import html
import shutil
import unittest
from pathlib import Path

from harness import SOURCE, Case, ran_and_reused

# Arms move between two states for certain, so every total is known. A pull keeps a `lamp` lit,
# which else goes out; a `toll` always pays, and pays less when pulled.
TRANSITIONS = """model,action,state,next,probability
lamp,0,0,0,1
lamp,0,1,0,1
lamp,1,0,1,1
lamp,1,1,1,1
toll,0,0,1,1
toll,0,1,0,1
toll,1,0,1,1
toll,1,1,0,1
"""
REWARDS = """model,action,state,reward
lamp,0,1,2.5
lamp,1,1,2.5
toll,0,0,-1
toll,0,1,-1
toll,1,0,-0.25
toll,1,1,-0.25
"""
FILES = {"type": "tabular", "transitions": "t.csv", "rewards": "r.csv", "start": 0}


def lamp(reward, row=(1, 0)):
    actions = [{"transitions": [row, row], "rewards": [0, reward]},
               {"transitions": [[0, 1], [0, 1]], "rewards": [0, reward]}]
    return {"type": "tabular", "start": 0, "actions": actions}


class TabularFiles(Case):
    def setUp(self):
        super().setUp()
        Path("t.csv").write_text(TRANSITIONS)
        Path("r.csv").write_text(REWARDS)

    def cohort(self, **changes):
        """Ten arms for five days, with a budget of 4."""
        keys = {"days": 5, "lifetime": 5, "budget": 4, "arrivals": {"type": "cohort", "size": 10},
                "policies": ["none", "exact"], "population": FILES}
        return self.scenario(**keys | changes)

    def means(self, column):
        rows = self.rows("results/s/summary.csv")
        return [float(row[column]) for row in rows if row["policy"] == "exact"]

    def test_a_sweep_over_models_and_costs_earns_what_it_must(self):
        sweep = [{"population.model": ["lamp", "toll"]}, {"population.costs": [[0, 1], [0, 2]]}]
        self.srmab("run", self.cohort(sweep=sweep))
        benefits = [4 * 4 * 2.5, 2 * 4 * 2.5, 4 * 5 * 0.75, 2 * 5 * 0.75]
        self.assertEqual(self.means("benefit_mean"), benefits)
        self.assertEqual(self.means("reward_mean"), [40, 20, -35, -42.5])

        self.srmab("report", "results/s")
        page = Path("results/s/report.html").read_text()
        self.assertNotIn("good", page)
        course = self.rows("results/s/figures/reward_by_day.csv")
        last = [float(row["y"]) for row in course if (row["series"], row["x"]) == ("exact", "4")]
        self.assertEqual(last, [1, 0.5, -0.7, -0.85])

    def test_shards_of_mixed_groups_merge_into_the_same_bytes(self):
        groups = [FILES | {"weight": 2, "start": "uniform"}, lamp(1.7, row=(0.6, 0.4))]
        sweep = [{"population.groups.1.actions.0.transitions.1": [[0.5, 0.5], [0.1, 0.9]]}]
        self.scenario(population={"type": "groups", "groups": groups}, sweep=sweep)
        for shard in range(3):
            self.srmab("run", "s.yaml", "--shard", f"{shard}/3")
        self.srmab("merge", "results/s")
        self.assertEqual(self.result_bytes(), self.undisturbed("--threads", 1))
        self.assertEqual(len(set(self.means("reward_mean"))), 2)

    def test_a_changed_table_runs_again(self):
        Path("c.csv").write_text("action,cost\n1,1\n")
        self.srmab("run", self.cohort(population=FILES | {"costs": "c.csv", "model": "lamp"}))
        self.assertEqual(ran_and_reused(self.srmab("run", "s.yaml")), (0, 12))
        edits = [("c.csv", "1,1", "1,4", 10), ("r.csv", "2.5", "3", 12),
                 ("t.csv", "lamp,0,0,0", "lamp,0,0,1", 6)]
        for file, old, new, benefit in edits:
            Path(file).write_text(Path(file).read_text().replace(old, new))
            self.assertEqual(ran_and_reused(self.srmab("run", "s.yaml")), (12, 0))
            self.assertEqual(self.means("benefit_mean"), [benefit])

    def test_rewards_of_any_size_can_be_read_in_the_table(self):
        rewards = [1e-9, 1e-4, 1, 1e9]
        sweep = [{"population": [lamp(reward) | {"label": f"r{reward}"} for reward in rewards]}]
        table = self.srmab("run", self.cohort(sweep=sweep)).stdout
        shown = [float(line.split()[2]) for line in table.splitlines()[2:] if " exact " in line]
        self.assertEqual(shown, [16 * reward for reward in rewards])
        self.srmab("report", "results/s")

    def test_percentages_of_a_negative_benefit_come_with_a_warning(self):
        finished = self.srmab("run", self.cohort(population=lamp(-1), budget_rule="exactly"))
        self.assertEqual(self.means("benefit_mean"), [-16])
        self.assertIn("a higher percentage of it is worse", finished.stderr)
        self.assertNotIn("warning", self.srmab("run", self.cohort(population=lamp(-1))).stderr)

    def test_what_is_assumed_is_said_once_for_a_sweep(self):
        Path("t.csv").write_text(TRANSITIONS.replace(",1,1\n", ",1,0.66\n") + "".join(
            f"{row},0,0.33\n" for row in ("lamp,1,0", "lamp,1,1", "toll,0,0", "toll,1,0")))
        Path("r.csv").write_text("act,state,reward\n1,1,2\n")
        sweep = [{"population.model": ["lamp", "toll"]}, {"population.costs": [[0, 1], [0, 2]]}]
        said = self.srmab("run", self.cohort(sweep=sweep)).stderr
        self.assertEqual(said.count("warning"), 2, said)
        self.assertIn("t.csv:4: model 'lamp': action 1, state 0: the chances sum to 0.99;", said)
        self.assertIn("the column 'act' is not read", said)

    def test_a_bad_row_is_refused_before_any_work(self):
        Path("t.csv").write_text(TRANSITIONS.replace("toll,0,1,0,1", "toll,0,1,0,0.9"))
        self.assert_error(["run", self.cohort()], "t.csv:7: model 'toll'", "sum to 0.9")
        self.assertFalse(Path("results").exists())

    def test_stored_warnings_are_shown_by_merge_and_report(self):
        shutil.copytree(SOURCE / "tests/fixtures/format-2/stores", "old")
        lines = ["myopic, exact: a <synthetic> warning",
                 "upper_bound: another,\\non two lines"]
        for command in ("merge", "report"):
            said = self.srmab(command, "old").stderr
            self.assertEqual([said.count(line) for line in lines], [1, 1], said)
        page = Path("old/report.html").read_text()
        self.assertEqual([page.count(html.escape(line)) for line in lines], [1, 1])


if __name__ == "__main__":
    unittest.main()
