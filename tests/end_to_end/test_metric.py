"""What policies are compared by, and what is said when that comparison is weak."""

import json
import re
import shutil
import statistics
import unittest
from pathlib import Path

from harness import OUR_PLUGINS, SOURCE, Case, ran_and_reused
from test_report import Page, drawn_text

FOLDER = Path("results/s")
POLICIES = ["random", "myopic", "exact"]
LAMP = {"type": "tabular", "actions": [
    {"transitions": [[1, 0], [0.3, 0.7]], "rewards": [0, 2.5]},
    {"transitions": [[0.2, 0.8], [0, 1]], "rewards": [-0.5, 2]},
]}


def ages(success, oldest=100):
    """Each day costs the age, and a pull may set it back to 0."""
    def action(chance):
        rows = [[0.0] * oldest for _ in range(oldest)]
        for age, row in enumerate(rows):
            row[0], row[min(age + 1, oldest - 1)] = chance, 1 - chance
        return {"transitions": rows, "rewards": [-1 - age for age in range(oldest)]}
    return {"type": "tabular", "start": 0, "actions": [action(0), action(success)]}


def mean_and_error(values):
    return statistics.mean(values), statistics.stdev(values) / len(values) ** 0.5


class MetricCase(Case):
    def go(self, **changes):
        return self.srmab("run", self.scenario(**{"policies": POLICIES} | changes))

    def values(self, name, policy):
        """By trial, where there is one."""
        if name in ("reward", "benefit"):
            rows = self.rows(FOLDER / "trials.csv")
        else:
            rows = [row | {name: row["value"]} for row in self.rows(FOLDER / "trial_measures.csv")
                    if row["measure"] == name]
        return {row["trial"]: float(row[name]) for row in rows
                if row["policy"] == policy and row[name]}

    def gaps(self, name, policy, other="exact"):
        own, others = self.values(name, policy), self.values(name, other)
        return [own[trial] - others[trial] for trial in own if trial in others]

    def assert_summary_is_by(self, name):
        for row in self.rows(FOLDER / "summary.csv"):
            self.assertEqual(row["metric"], name)
            wanted = (*mean_and_error(self.values(name, row["policy"]).values()),
                      *mean_and_error(self.gaps(name, row["policy"])))
            columns = ("metric_mean", "metric_se", "difference_mean", "difference_se")
            for column, value in zip(columns, wanted):
                self.assertAlmostEqual(float(row[column]), value)

    def assert_shows(self, text, *numbers):
        shown = re.findall(r"-?[\d.]+", text)
        for number, value in zip(shown, numbers):
            decimals = len(number.partition(".")[2])
            self.assertAlmostEqual(float(number), float(value), delta=0.51 * 10**-decimals)
        self.assertGreaterEqual(len(shown), len(numbers))


class Choosing(MetricCase):
    def test_it_drives_the_files_the_table_and_the_report_and_runs_no_trial_again(self):
        self.go(measures=["pulls"])
        self.assert_summary_is_by("benefit")
        trials = (FOLDER / "trials.csv").read_bytes()
        for name in ("reward", "hhi"):
            with self.subTest(name):
                run = self.go(measures=["pulls"], metric=name)
                self.assertEqual(ran_and_reused(run), (0, 18))
                self.assertEqual((FOLDER / "trials.csv").read_bytes(), trials)
                self.assert_summary_is_by(name)
                self.assert_report_is_by(name, run.stdout)

    def assert_report_is_by(self, name, printed):
        summary = self.rows(FOLDER / "summary.csv")
        numbers = list(summary[0].values())[-4:]
        header, first = printed.splitlines()[1:3]
        self.assertRegex(header, f"^policy +{name} +se +minus ref +se ")
        self.assertNotIn("%", header)
        self.assert_shows(first, *numbers)

        self.srmab("report", FOLDER)
        for figure, column, rows in (("metric", "metric_mean", summary),
                                     ("difference", "difference_mean", summary[:2])):
            drawn = self.rows(FOLDER / f"figures/{figure}.csv")
            self.assertEqual([row["y"] for row in drawn], [row[column] for row in rows])
            self.assertIn(name, drawn_text(FOLDER / f"figures/{figure}.svg"))
        latex = (FOLDER / "summary.tex").read_text()
        self.assertRegex(latex, rf"(?i)Policy & {{{name}}} & Minus {{exact}}")
        self.assert_shows(latex.partition("{random}")[2], *numbers)
        self.assertIn(f"Paired differences in {name}", Page(FOLDER / "report.html").text)
        cell = re.search(r'myopic</td><td class="text">random</td><td>(.*?)<',
                         (FOLDER / "report.html").read_text())[1]
        self.assert_shows(cell, statistics.mean(self.gaps(name, "myopic", "random")))

    def test_percentages_are_drawn_for_the_benefit_alone(self):
        def figures(**changes):
            self.go(policies=["linear", *POLICIES], measures=["pulls"],
                    sweep=[{"budget": [3, 5]}], **changes)
            self.srmab("report", FOLDER)
            return {path.stem for path in FOLDER.glob("figures/*.svg")}

        usual, by_number = figures(), figures(metric="hhi")
        self.assertEqual(by_number - usual, {"metric"})
        self.assertEqual(usual - by_number,
                         {"benefit_pct", "close_up", "measure-hhi", "tradeoff-hhi"})
        drawn = self.rows(FOLDER / "figures/tradeoff-longest_wait.csv")
        self.assertEqual({row["y"] for row in drawn},
                         {row["metric_mean"] for row in self.rows(FOLDER / "summary.csv")})

    def test_a_merge_of_shards_uses_it(self):
        self.scenario(metric="reward")
        for shard in ("0/2", "1/2"):
            self.srmab("run", "s.yaml", "--shard", shard)
        self.srmab("merge", FOLDER)
        self.assert_summary_is_by("reward")

    def test_the_bound_has_its_error(self):
        self.go(upper_bound=True)
        self.srmab("report", FOLDER)
        self.assertEqual(self.rows(FOLDER / "summary.csv")[0]["bound_se"],
                         self.rows(FOLDER / "figures/benefit.csv")[-1]["error"])

    def test_its_name_stays_text(self):
        label = '=<b>"`touch ran`%_$\n'
        name = label + ".discounted"
        run = self.go(measures=[{"type": "discounted", "label": label}], metric=name)
        self.assertIn("$\\n.discounted", run.stdout.splitlines()[0])
        self.srmab("report", FOLDER)
        self.assertEqual(self.rows(FOLDER / "summary.csv")[0]["metric"], "'" + name)
        self.assertNotIn("b", Page(FOLDER / "report.html").tags)
        self.assertIn(label.strip(), drawn_text(FOLDER / "figures/metric.svg"))
        latex = (FOLDER / "summary.tex").read_text().splitlines()
        self.assertTrue(latex[2].startswith(r"\begin{tabular}"))
        self.assertIn(r"\%\_\$ .discounted}", latex[4])


class Missing(MetricCase):
    def test_our_own_plugins_let_it_be_refused_before_any_work(self):
        for changes, message in (
            ({"metric": "rewards"}, "a value for 'rewards'; choose from benefit, reward,"),
            ({"metric": "gin", "measures": ["groups"]}, "benefit, reward, gini, worst_group,"),
            ({"metric": "arms", "measures": ["groups"]}, "'arms' is a number for each group"),
            ({"metric": "hhi", "measures": [{"type": "pulls", "label": "p"}]}, "p.hhi"),
            ({"metric": ["reward"]}, "metric"),
            ({"metric": " "}, "a name"),
            ({"sweep": [{"metric": ["reward", "benefit"]}]}, "cannot be swept"),
        ):
            self.assert_error(["run", self.scenario(**changes)], "s.yaml:", "metric", message)
        self.assertFalse(FOLDER.exists())

    def test_only_our_measures_give_numbers_as_that_refusal_assumes(self):
        givers = [path for path in SOURCE.glob("plugins/**/*.?pp")
                  if "NamedNumbers" in path.read_text()]
        self.assertEqual({path.parent.name for path in givers}, {"measures"})

    def test_with_a_users_plugin_it_is_refused_afterwards_and_no_trial_is_lost(self):
        Path("mine").mkdir()
        shutil.copy(OUR_PLUGINS / "myopic.so", "mine")
        self.scenario(plugin_path="mine", measures=["groups"], metric="gin")
        for command in (["run", "s.yaml"], ["merge", FOLDER], ["report", FOLDER]):
            self.assert_error(command, "'gin'; choose from benefit, reward, gini, worst_group")
        self.assert_error(["run", "s.yaml", "--set", "metric=arms"], "a number for each group")
        mended = self.srmab("run", "s.yaml", "--set", "metric=gini")
        self.assertEqual(ran_and_reused(mended), (0, 12))

    def test_a_number_that_never_has_a_value_is_refused(self):
        self.assert_error(["run", self.scenario(budget=0, measures=["pulls"], metric="hhi")],
                          "no trial has a value for 'hhi'")

    def test_trials_without_a_value_are_counted_aloud(self):
        run = self.go(measures=["pulls"], metric="hhi", trials=40,
                      arrivals={"type": "poisson", "per_day": 0.1})
        lacking = 40 - len(self.values("hhi", "random"))
        warning = f"'hhi' has no value in {lacking} of 40 trials of 'random'"
        self.assertIn(warning, run.stderr)
        self.assertRegex(run.stdout.splitlines()[2], r"^random +\*")
        self.assert_summary_is_by("hhi")
        self.srmab("report", FOLDER)
        self.assertIn(warning, Page(FOLDER / "report.html").text)
        self.assertIn("Over only those trials", (FOLDER / "summary.tex").read_text())

    def test_a_point_without_the_measure_is_named(self):
        run = self.go(metric="hhi", sweep=[{"measures": ["groups", "pulls"]}])
        self.assertIn("no value in 6 of 6 trials of 'random' at measures=groups", run.stderr)
        self.srmab("report", FOLDER)


class Discounted(MetricCase):
    def test_it_weighs_each_days_reward_for_every_kind_of_arm(self):
        for kind in ({}, {"observation": "full"}, {"population": LAMP}):
            with self.subTest(kind):
                # Some days have no arms.
                self.go(measures=[{"type": "discounted", "rate": 0.9}], metric="discounted",
                        days=23, arrivals={"type": "cohort", "size": 9, "every": 7}, **kind)
                self.srmab("run", "s.yaml", "--trial", 2, "--policy", "myopic", "--events", "e.csv")
                wanted = sum(0.9 ** int(row["day"]) * float(row["reward"] or 0)
                             for row in self.rows("e.csv"))
                self.assertGreater(wanted, 0)
                self.assertAlmostEqual(self.values("discounted", "myopic")["2"], wanted)


class Cautions(MetricCase):
    def test_a_noisy_benefit_earns_a_note(self):
        note = "metric: reward is more precise here"
        groups = [ages(success) for success in (0.2, 0.5, 0.9)]
        keys = {"days": 100, "lifetime": 100, "budget": 3, "trials": 50,
                "arrivals": {"type": "cohort", "size": 12}, "policies": ["myopic", "whittle"],
                "population": {"type": "groups", "draw": "in_proportion", "groups": groups}}
        Path("s.yaml").write_text(json.dumps(keys))
        said = self.srmab("run", "s.yaml").stderr
        errors = [mean_and_error(self.gaps(name, "myopic", "whittle"))[1]
                  for name in ("benefit", "reward")]
        self.assert_shows(said.partition(note)[2].partition("error of")[2], *errors)
        self.srmab("report", FOLDER)
        self.assertIn(note, Page(FOLDER / "report.html").text)
        self.assertNotIn(note, self.srmab("run", "s.yaml", "--set", "metric=reward").stderr)

    def test_an_ordinary_run_earns_none(self):
        twin = {"type": "exact", "label": "twin", "look_ahead": 100}
        said = self.go(trials=50, policies=["none", twin, *POLICIES]).stderr
        self.assertEqual(set(self.gaps("benefit", "twin")), {0})
        self.assertNotRegex(said, "warning|precise")

    def test_near_ties_earn_a_warning(self):
        said = self.go(trials=8, budget=1, days=6, policies=["myopic", "exact"],
                       arrivals={"type": "poisson", "per_day": 0.7}).stderr
        differing = sum(abs(gap) > 1e-9 for gap in self.gaps("benefit", "myopic"))
        self.assertGreater(differing, 0)
        self.assertIn(f"'myopic' differs from the reference in {differing} of 8 trials", said)
        self.srmab("report", FOLDER)
        self.assertIn("myopicexact†", Page(FOLDER / "report.html").text)


if __name__ == "__main__":
    unittest.main()
