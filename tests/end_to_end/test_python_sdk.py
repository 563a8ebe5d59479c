"""What the C++ SDK has, in Python: columns by name, tables, rows of arrivals, and prices."""

import pickle
import sys
import unittest
from pathlib import Path

import numpy as np
from harness import SMALL
from python_harness import PythonCase

import srmab

ARM = {"p01_passive": 0.1, "p11_passive": 0.7, "p01_active": 0.5, "p11_active": 0.9}
TABLES = {"type": "tabular", "start": 0, "actions": [
    {"transitions": [[0.9, 0.1], [0.3, 0.7]], "rewards": [0, 1]},
    {"transitions": [[0.5, 0.5], [0.1, 0.9]], "rewards": [0, 1]}]}


class Sdk(PythonCase):
    def test_any_column_is_reached_by_name(self):
        class Named(srmab.Policy):
            column: str = ""

            def score(self, arms):
                return arms[self.column]

        Path("t.csv").write_text(f"{','.join(ARM)},age,belief\n0.1,0.7,0.5,0.9,3,8\n"
                                 "0.2,0.6,0.3,0.8,5,7\n")
        table = {"type": "table", "file": "t.csv", "features": ["age", "belief"]}
        for population, columns in ((table, ["belief", "age", "feature.belief", "horizon"]),
                                    (TABLES, ["state", "id"])):
            ours, theirs = (
                self.benefits(*({"type": kind, "column": name, "label": name} for name in columns),
                              population=population) for kind in (Named, "greatest"))
            self.assertEqual(ours, theirs)
            self.assertEqual(len(set(ours)), len(columns))

    def test_a_feature_is_no_attribute_and_what_is_heard_can_be_kept(self):
        kept = []

        class Keeper(srmab.Policy):
            def hear(self, arms, steps):
                kept.append((hasattr(arms, "state"), arms["state"][0], np.ndim(arms),
                             pickle.loads(pickle.dumps(steps)).action[0]))

            def score(self, arms):
                return arms.belief

        Path("t.csv").write_text(f"{','.join(ARM)},state\n0.1,0.7,0.5,0.9,36\n")
        self.go(population={"type": "table", "file": "t.csv", "features": ["state"]},
                policies=[Keeper], out=None)
        self.assertEqual(set(kept), {(False, 36, 0, 1)})

    def test_an_array_of_draws_is_those_of_a_loop(self):
        for arm in (-1, 5):
            whole, single = srmab.Random(3, 2, arm), srmab.Random(3, 2, arm)
            self.assertEqual(whole.gaussian(np.zeros((2, 3))).ravel().tolist(),
                             [single.gaussian() for _ in range(6)])
        self.assertEqual(srmab.Random(3, 2, [4, 5]).between(0, np.full((2, 2), 999))[1].tolist(),
                         srmab.Random(3, 2, 5).between(0, [999, 999]).tolist())

    def test_the_check_holds_a_plugin_to_the_arms_that_it_suits_and_excuses_no_fault(self):
        for source, status in (
            ("(srmab.Measure):\n  def measure(self, today): np.histogram(today.benefit)\n"
             "  def report(self, numbers): pass", 0),
            ("(srmab.Policy):\n  def score(self, arms): return arms['level']", 0),
            ("(srmab.Arrivals):\n  def count(self, day, random): return 10**12 * (day == 9)", 1),
        ):
            Path("p.py").write_text(f"import numpy as np, srmab\nclass P{source}\n")
            self.call(sys.executable, "-m", "srmab", "check-plugin", "p.py", "--timeout", 100,
                      status=status)

    def test_arrivals_read_a_table_and_number_its_rows(self):
        class Backwards(srmab.Arrivals):
            file: Path

            def prepare(self, setup):
                table = setup.read_table(self.file, "start")
                days = np.array(table.days("start")) - table.day("2024-01-01", "first")
                assert table.headings()[0] == "start" and table.line(1) == 3
                self.due = [srmab.ArrivalOfRows(int(day), 1, 0, row + 1)
                            for row, day in enumerate(days)]

            def next(self, trial):
                return self.due.pop() if self.due else None

        Path("t.csv").write_text(f"start,{','.join(ARM)}\n2024-01-05,0.1,0.7,0.5,0.9\n"
                                 "2024-01-02,0.2,0.6,0.3,0.8\n")
        arms = self.go(arrivals=Backwards(file="t.csv"), trials=1, policies=["none"], population={
            "type": "table", "file": "t.csv", "draw": "same_row"}).arms()
        self.assertEqual(list(zip(arms.arrival, arms.p01_passive)), [(1, 0.2), (4, 0.1)])

    def test_prices_meet_a_closed_form(self):
        # With one day left, a pull of a bad arm gains 0.4, and 3 of 10 can be pulled.
        market = srmab.Market(**ARM, belief=0, horizon=1, weight=10)
        found = market.fit_prices([3, 3])
        self.assertAlmostEqual(found.bound, 1.2, delta=0.01)
        self.assertAlmostEqual(found.prices[0], 0.4, delta=0.01)
        np.testing.assert_allclose(market.priced_gain(found.prices), [0.4])

        class Keeper(srmab.Policy):
            models = []

            def score(self, arms):
                self.models[:] = arms.trial.models
                return arms.state

        self.go(SMALL, population=TABLES, policies=[Keeper], out=None)
        tabular = srmab.TabularMarket(Keeper.models, model=0, state=0, horizon=1, weight=10)
        solved = tabular.solve([3, 3])
        np.testing.assert_allclose([solved.bound, solved.prices[0], *solved.shares[0]],
                                   [1.2, 0.4, 0.7, 0.3], atol=1e-6)
        self.assertAlmostEqual(tabular.search_prices([3, 3]).bound, 1.2, delta=0.01)
        np.testing.assert_allclose(tabular.action_gains(solved.prices), [[0, 0.4]])
        for wrong in (lambda: market.fit_prices([3]), lambda: market.priced_gain([[0, 0]]),
                      lambda: srmab.Market(**ARM, belief=2, horizon=1).priced_gain([0, 0]),
                      lambda: srmab.TabularMarket(Keeper.models, model=1, state=0,
                                                  horizon=1).solve([3, 3])):
            self.assertRaises(srmab.BadInput, wrong)


if __name__ == "__main__":
    unittest.main()
