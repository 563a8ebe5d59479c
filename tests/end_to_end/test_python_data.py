"""A run's days, arms and events as DataFrames, and its figures in Matplotlib."""

import io
import os
import pickle
import unittest

import matplotlib
import numpy as np
import pandas as pd
from harness import SMALL
from matplotlib import pyplot
from python_harness import PythonCase, Signed

import srmab

matplotlib.use("agg")

MACHINES = {"type": "tabular", "transitions": np.random.default_rng(1).dirichlet([1] * 3, (3, 2)),
            "rewards": np.array([[0, -0.5], [1, 0.25], [2, 1.5]])}
GAPPY = {"arrivals": {"type": "cohort", "size": 9, "every": 6}, "dropout": 0.1}


class Replays(PythonCase):
    def test_each_table_adds_up_to_the_trials(self):
        for keys in ({"policies": [Signed, "exact"], **GAPPY}, {"population": MACHINES},
                     {"told": {"noise": 0.2}, "answer": 0.7}):
            results = self.go(out=None, sweep=[{"budget": [2, 3], "trials": [2, 4]}], **keys)
            trials = results.trials
            for table, swept, counts in (
                (results.days(), "sweep.budget", {"arms": "arm_days", "pulls": "pulls"}),
                (results.arms(), "budget", {"days": "arm_days", "pulls": "pulls"}),
                (results.events().assign(one=1), "budget", {"one": "arm_days", "pulled": "pulls"}),
            ):
                sums = table.groupby([swept, "policy", "trial"], sort=False).sum(numeric_only=True)
                for ours, theirs in counts.items():
                    self.assertEqual(list(sums[ours]), list(trials[theirs]))
                for name in {"reward", "benefit"} & set(table):
                    np.testing.assert_allclose(sums[name], trials[name], rtol=1e-12, atol=1e-12)
            self.assertEqual(len(results.days()), SMALL["days"] * len(trials))
        self.assertEqual(os.listdir(), [])

    def test_events_have_the_true_state_and_its_reward(self):
        events = self.go().events()
        self.assertEqual(list(events.true_state), list(events.reward))
        seen = events.dropna(subset="observed")
        self.assertEqual(list(seen.true_state), list(seen.observed))
        events = self.go(population=MACHINES).events()
        earned = MACHINES["rewards"][events.true_state, events.action]
        self.assertEqual(list(events.reward), list(earned))

    def test_choosing_trials_policies_and_points(self):
        results = self.go(sweep=[{"lifetime": [2, 3, 4]}])
        everything = results.arms()
        for choice, query in (
            ({"trials": 3}, "trial == 3"),
            ({"trials": range(2, 4), "policy": "exact"}, "2 <= trial < 4 and policy == 'exact'"),
            ({"point": np.int64(1), "policy": ["myopic"]}, "lifetime == 3 and policy == 'myopic'"),
        ):
            self.assert_same(results.arms(**choice), everything.query(query).reset_index(drop=True))
        for choice, message in (({"trials": 6}, "trials: .* 0 to 5"), ({"point": -1}, "point: "),
                                ({"policy": "exakt"}, "myopic, exact"), ({"trials": []}, "no tri")):
            with self.assertRaisesRegex(srmab.BadInput, message):
                results.days(**choice)

    def test_they_outlast_another_run_a_change_of_folder_and_a_pickle(self):
        pd.DataFrame({"p01": [0.1, 0.3], "p11": [0.6, 0.9]}).to_csv("people.csv", index=False)
        results = self.go(population={"type": "table", "file": "people.csv"})
        days = results.days()
        self.assert_same(pickle.loads(pickle.dumps(results)).days(), days)
        self.go(budget=1)
        os.chdir("results")
        self.assert_same(results.days(), days)


class Plots(PythonCase):
    def setUp(self):
        super().setUp()
        self.addCleanup(pyplot.close, "all")

    def test_every_figure_of_the_report_has_its_data(self):
        policies = ["random", "myopic", {"type": "exact", "label": "_a $b^$"}]
        for keys in ({"upper_bound": True, "index_study": {"arms": 3, "horizon": 3}},
                     {"sweep": [{"budget": [1, 2, 4]}, {"days": [5, 9]}]}):
            results = self.go(policies=policies, measures=["pulls"], **keys)
            in_memory = self.go(policies=policies, measures=["pulls"], out=None, **keys)
            results.report()
            for file in (results.folder / "figures").glob("*.csv"):
                with self.subTest(file.stem):
                    axes = np.ravel((results if "time" in file.stem else in_memory).plot(file.stem))
                    drawn = [bar.get_width() for ax in axes for bar in ax.patches]
                    drawn += [x for ax in axes for line in ax.lines for x in line.get_xydata().flat]
                    self.assertLessEqual(set(pd.read_csv(file, float_precision="round_trip").y),
                                         set(drawn))
            axes[0].figure.savefig(io.BytesIO())
            pyplot.close("all")

    def test_it_draws_on_the_users_axes_in_their_colours(self):
        results = self.go(out=None, sweep=[{"budget": [1, 2]}])
        with matplotlib.rc_context({"axes.prop_cycle": matplotlib.cycler(color=["red", "blue"])}):
            _, ax = pyplot.subplots()
            self.assertIs(results.plot(ax=ax), ax)
            self.assertEqual(matplotlib.colors.to_hex(ax.lines[0].get_color()), "#ff0000")
        self.assertEqual([text.get_text() for text in ax.get_legend().texts], ["myopic", "exact"])
        with self.assertRaisesRegex(srmab.BadInput, "no figure 'benfit'; .* benefit, "):
            results.plot("benfit")
        with self.assertRaisesRegex(srmab.BadInput, "out=None"):
            results.report()


if __name__ == "__main__":
    unittest.main()
