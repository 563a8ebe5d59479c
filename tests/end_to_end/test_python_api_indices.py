"""srmab.index and srmab.whittle."""

import unittest

import numpy as np
import pandas as pd
from harness import REFERENCE

import srmab

ARM = dict(p01_passive=0.1, p11_passive=0.6, p01_active=0.4, p11_active=0.8, belief=0.3)


def reference_models():
    transitions = pd.read_csv(REFERENCE / "tabular/transitions.csv")
    rewards = pd.read_csv(REFERENCE / "tabular/rewards.csv")
    models = {}
    for name, rows in transitions.groupby("model"):
        states, earned = rows.state.max() + 1, rewards[rewards.model == name]
        P, R = models[name] = np.zeros((states, 2, states)), np.zeros((states, 2))
        P[rows.state, rows.action, rows.next] = rows.probability
        R[earned.state, earned.action] = earned.reward
    return models


class Index(unittest.TestCase):
    def test_the_five_indices_are_the_references(self):
        cases = pd.read_csv(REFERENCE / "indices.csv")
        for kind in ("myopic", "infinite", "linear", "logistic", "exact"):
            found = srmab.index(kind, **cases[[*ARM, "horizon", "discount"]])
            np.testing.assert_allclose(found, cases[f"expected_{kind}"], atol=1e-6, err_msg=kind)

    def test_arguments_broadcast(self):
        found = srmab.index("exact", **ARM, horizon=[[1], [4.0]], discount=[1, 0.5, 0.9])
        one_by_one = [
            [srmab.index("exact", **ARM, horizon=h, discount=d) for d in (1, 0.5, 0.9)]
            for h in (1, 4)
        ]
        self.assertEqual(found.tolist(), one_by_one)
        self.assertIsInstance(srmab.index("infinite", **ARM), float)
        self.assertEqual(srmab.index("exact", **ARM, horizon=np.empty((0, 2))).shape, (0, 2))

    def test_a_fully_observed_arm_is_its_table(self):
        P = [[[0.9, 0.1], [0.6, 0.4]], [[0.4, 0.6], [0.2, 0.8]]]
        found = srmab.index("exact", **ARM | {"belief": [0, 1]}, horizon=6, observation="full")
        table = srmab.whittle(P, [[0, 0], [1, 1]], horizon=6)
        np.testing.assert_allclose(found, table.index, atol=1e-8)

    def test_bad_arguments_are_named(self):
        for changes, message in [
            ({"horizon": [1, 2.5]}, r"horizon\[1\] is 2.5; it must be a whole number"),
            ({"horizon": 2**32}, "from 0 to 1,000,000"),
            ({"horizon": None}, "needs a horizon"),
            ({"belief": np.nan}, "belief is nan"),
            ({"belief": "high"}, "belief: expected numbers"),
            ({"discount": 1.5}, "discount is 1.5"),
            ({"belief": [0, 1], "horizon": [1, 2, 3]}, r"belief \(2,\), horizon \(3,\)"),
            ({"observation": "never"}, "on_pull or full"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(srmab.BadInput, message):
                srmab.index("exact", **ARM | {"horizon": 3} | changes)


class Whittle(unittest.TestCase):
    models = reference_models()

    def test_infinite_indices_are_the_references(self):
        answers = pd.read_csv(REFERENCE / "tabular/whittle.csv")
        for (name, discount), rows in answers.groupby(["model", "discount"]):
            found = srmab.whittle(*self.models[name], discount)
            self.assertEqual(found.indexable, rows.indexable.all(), name)
            rows = rows[np.isfinite(rows["index"])]
            np.testing.assert_allclose(found.index[rows.state], rows["index"], atol=1e-7)

    def test_a_horizon_gives_the_exact_references(self):
        answers = pd.read_csv(REFERENCE / "tabular/finite_index.csv").query("flat == 0")
        for (name, discount, horizon), rows in answers.groupby(["model", "discount", "horizon"]):
            found = srmab.whittle(*self.models[name], discount, horizon)
            np.testing.assert_allclose(found.index[rows.state], rows["index"], atol=1e-6)

    def test_models_may_be_stacked_and_share_rewards(self):
        P, R = map(np.array, zip(*(model for model in self.models.values() if len(model[0]) == 3)))
        for rewards, each in ((R, R), (R[0], [R[0]] * len(P))):
            found, alone = srmab.whittle(P, rewards), map(srmab.whittle, P, each)
            self.assertEqual(
                list(zip(found.index.tolist(), found.indexable)),
                [(one.index.tolist(), one.indexable) for one in alone],
            )

    def test_single_precision_will_do(self):
        P, R = self.models["dense5"]
        found = srmab.whittle(P.astype(np.float32), R)
        np.testing.assert_allclose(found.index, srmab.whittle(P, R).index, atol=1e-5)

    def test_bad_models_are_refused(self):
        P, R = self.models["dense3"]
        for arguments, message in [
            ((P.transpose(1, 0, 2), R), r"\[state, action, next\].* is \(2, 3, 3\)"),
            ((P, R.T), r"\(3, 2\), but the shape is \(2, 3\)"),
            ((P[:, [0, 1, 1]], R), "two actions"),
            ((P * 0.99, R), "do not sum to 1"),
            ((P, R, 1, 0.5), "whole number"),
            ((P, R, [0.5, 1]), "one discount"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(srmab.BadInput, message):
                srmab.whittle(*arguments)


if __name__ == "__main__":
    unittest.main()
