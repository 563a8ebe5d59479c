"""Named numbers, from a plugin to the result files, the table and the charts."""

import statistics
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import SOURCE, Case
from test_report import AWKWARD_LABELS, Page, drawn_text

# Its numbers are simple functions of the trial's, so that the tests know them.
COUNTER = r"""
#include <cmath>
#include <srmab/plugin.hpp>
struct Counter {
  static constexpr auto name = "counter", summary = "Reports numbers.";
  double level = 1, trial = 0;
  int extra = 0;
  std::string text = "plain";
  void declare(srmab::Parameters& parameters) {
    parameters.add("level", level, "moves the numbers");
    parameters.add("extra", extra, "how many more there are");
    parameters.add("text", text, "a name and a group");
  }
  void start(const srmab::Trial& started) { trial = started.abi().number; }
  double score(const srmab::Arm& arm) const { return arm.gain() + level * arm.belief; }
  void report(srmab::NamedNumbers& numbers) const {
    numbers.add("square", trial + (level - 2) * (level - 2));
    if (trial >= 2) numbers.add("late", trial == 3 ? NAN : trial);
    numbers.add("never", NAN);
    numbers.add(text, 7);
    numbers.add("share", "young", level + trial);
    numbers.add("share", text, level - trial);
    for (int i = 0; i < extra; ++i) numbers.add("extra " + std::to_string(i), i);
    for (int i = 0; i < extra; ++i) numbers.add("share", std::to_string(i), i);
  }
};
SRMAB_POLICY(Counter)
"""
FILES = [Path("results/s", name) for name in ("measures.csv", "trial_measures.csv")]
FIGURES = Path("results/s/figures")


class Numbers(Case):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.plugin = f"{folder.name}/counter.so"
        subprocess.run(["c++", "-std=c++20", "-shared", "-fPIC", f"-I{SOURCE}/engine/sdk/include",
                        "-xc++", "-", "-o", cls.plugin], input=COUNTER, text=True, check=True)

    def run_counter(self, *words, **changes):
        settings = {"plugin_path": self.plugin, "policies": ["counter", "myopic"]} | changes
        return self.srmab("run", self.scenario(**settings), *words).stdout

    def drawn(self, stem, *columns):
        rows = self.rows(FIGURES / f"{stem}.csv")
        return [tuple(row[column] for column in columns) for row in rows]

    def test_a_mean_is_over_the_trials_that_have_a_value(self):
        printed = self.run_counter(sweep=[{"trials": [6]}])
        self.assertEqual([file.read_text().split("\n")[0] for file in FILES],
                         ["sweep.trials,policy,measure,group,trials,mean,se",
                          "trials,policy,trial,measure,group,value"])
        means = {(row["measure"], row["group"]): row for row in self.rows(FILES[0])}
        self.assertEqual({row["policy"] for row in means.values()}, {"counter"})
        for key, values in {("square", ""): range(1, 7), ("late", ""): [2, 4, 5],
                            ("share", "plain"): range(1, -5, -1)}.items():
            self.assertEqual(int(means[key]["trials"]), len(values))
            self.assertAlmostEqual(float(means[key]["mean"]), statistics.mean(values))
            self.assertAlmostEqual(float(means[key]["se"]),
                                   statistics.stdev(values) / len(values)**0.5)
        self.assertEqual([means["never", ""][key] for key in ("trials", "mean")], ["0", ""])
        self.assertEqual([(row["trial"], row["value"]) for row in self.rows(FILES[1])
                          if row["measure"] == "late"],
                         [("2", "2"), ("3", ""), ("4", "4"), ("5", "5")])
        self.assertRegex(printed, r"counter +3\.500 +0\.764 .* \*3\.667 +0\.882\n")
        self.assertIn("* Over only those trials that have a value", printed)

    def test_shards_and_resumed_runs_give_the_same_bytes(self):
        sweep = [{"policies.counter.level": [0.1, 3]}]
        printed = self.run_counter("--out", "whole", sweep=sweep)
        whole = [Path("whole/s", file.name).read_bytes() for file in FILES]
        self.run_counter(sweep=sweep, trials=2)
        for shard in (2, 0, 1):
            self.run_counter("--shard", f"{shard}/3", sweep=sweep)
        merged = self.srmab("merge", "results/s").stdout
        self.assertEqual([file.read_bytes() for file in FILES], whole)
        self.assertEqual(merged.split("\n\n")[1:], printed.split("\n\n")[1:])

    def test_a_run_without_numbers_removes_the_files_of_the_last(self):
        self.run_counter()
        self.assertTrue(all(file.exists() for file in FILES))
        self.assertNotIn("measures.csv", self.run_counter(policies=["myopic"]))
        self.assertFalse(any(file.exists() for file in FILES))

    def test_a_trade_off_follows_the_sweep_even_where_it_turns_back(self):
        self.run_counter(sweep=[{"policies.counter.level": [5, 0, 2]}])
        self.srmab("report", "results/s")
        benefit = {row["policies.counter.level"]: row["benefit_mean"]
                   for row in self.rows("results/s/summary.csv") if row["policy"] == "counter"}
        square = [("0", "6.5"), ("2", "2.5"), ("5", "11.5")]
        self.assertEqual(self.drawn("measure-square", "x", "y"), square)
        self.assertEqual(self.drawn("tradeoff-square", "swept", "x", "y"),
                         [(level, x, benefit[level]) for level, x in square])
        self.assertEqual(self.drawn("groups-share", "panel", "y")[::3],
                         [("group=young", "2.5"), ("group=plain", "-2.5")])

    def test_names_and_groups_stay_text(self):
        for texts in (AWKWARD_LABELS[:6], AWKWARD_LABELS[6:]):
            self.run_counter(policies=[{"type": "counter", "label": f"p{i}", "text": text}
                                       for i, text in enumerate(texts)])
            self.srmab("report", "results/s")
            page = Page("results/s/report.html")
            self.assertNotIn("b", page.tags)
            self.assertEqual(sorted(path.name for path in Path().iterdir()), ["results", "s.yaml"])
            self.assertEqual(len(list(FIGURES.glob("measure-*.svg"))), 8)
            names = " ".join(drawn_text(svg) for svg in FIGURES.glob("measure-*.svg"))
            rows = self.rows(FILES[0])
            for text in texts:
                self.assertIn(text, page.text)
                self.assertIn(text.replace("\n", " "), names)
                for column in ("measure", "group"):
                    self.assertIn(text.replace("=1", "'=1"), [row[column] for row in rows])
            self.assertIn(texts[3], drawn_text(FIGURES / "groups-share.svg"))

    def test_too_many_numbers_are_left_out_aloud(self):
        printed = self.run_counter(policies=[{"type": "counter", "extra": 20, "text": "Square"}])
        self.assertIn("11 more whole-trial numbers", printed)
        self.assertLessEqual(max(map(len, printed.splitlines())), 100)
        self.assertIn("first 8 of 23", self.srmab("report", "results/s").stderr)
        self.assertIn("first 12 of 22 groups", Page("results/s/report.html").text)
        self.assertEqual(len(list(FIGURES.glob("tradeoff-*.pdf"))), 8)
        self.assertEqual(self.drawn("measure-square-2", "y"), [("7",)])


if __name__ == "__main__":
    unittest.main()
