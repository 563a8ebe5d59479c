"""The metric, as a script meets it."""

import unittest

import matplotlib
from matplotlib import pyplot
from python_harness import PythonCase

import srmab

matplotlib.use("agg")


class Days(srmab.Measure):
    days = 0.0

    def measure(self, today):
        self.days += len(today)

    def report(self, numbers):
        numbers.add("007", self.days)


class Metric(PythonCase):
    def test_plot_and_the_printed_summary_follow_it(self):
        self.addCleanup(pyplot.close, "all")
        results = self.go(metric="reward", out=None)
        ax = results.plot()
        self.assertEqual(ax.get_xlabel(), "reward (good days)")
        self.assertEqual([each.lines[0].get_xdata()[0] for each in ax.containers],
                         list(results.summary.reward_mean))
        self.assertIn("difference_mean", repr(results))
        self.assertNotIn("benefit_pct", repr(results))
        usual = self.go(out=None)
        self.assertEqual(usual.plot().get_xlabel(), "benefit (extra good days)")
        self.assertNotIn("metric", repr(usual))

    def test_a_misspelt_number_loses_no_trial_and_a_name_stays_text(self):
        with self.assertRaisesRegex(srmab.BadInput, "'7'; choose from benefit, reward, 007"):
            self.go(measures=[Days], metric="7")
        results = self.go(measures=[Days], metric="007")
        self.assertEqual(self.ran_and_reused(), (0, 12))
        self.assertEqual(list(results.summary.metric), ["007", "007"])
        self.assertEqual(list(results.summary.metric_mean), list(results.trials.groupby(
            "policy", sort=False).arm_days.mean()))


if __name__ == "__main__":
    unittest.main()
