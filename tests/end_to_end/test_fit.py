"""The statistics of `fit`, on synthetic logs whose truth is known."""

import math
import random
import re
import unittest
from pathlib import Path
from statistics import mean

from harness import SOURCE, Case, rows_of

LOGS = SOURCE / "tests/cases/logs"
FOUR = ["p01_passive", "p11_passive", "p01_active", "p11_active"]
ROSTER = ["start", "last_contact", "last_state", "last_seen", "seen_state"]
COLUMNS = ["--id", "id", "--day", "day", "--state", "state"]
CALLS = [*COLUMNS, "--action", "called"]
NO_EFFECT = "cannot be told from 0"


def shifted(chance, log_odds):
    return chance / (chance + (1 - chance) * math.exp(-log_odds))


def draw_people(luck, count, effects):
    """Each person's calls add one of `effects` to the log-odds of a good day."""
    people = []
    for _ in range(count):
        passive, effect = [luck.betavariate(2, 3.8), luck.betavariate(9, 1.5)], luck.choice(effects)
        people.append(passive + [shifted(p, effect) for p in passive])
    return people


def write_log(rows):
    lines = ["id,day,state,called", *(",".join(map(str, row)) for row in rows)]
    Path("log.csv").write_text("\n".join(lines))


def live(luck, people, days, call_rate=0.2, from_rest=False):
    """A row for each person and day. People start well, or as they would be if never called."""
    for person, p in enumerate(people):
        state = int(luck.random() < p[0] / (1 - p[1] + p[0])) if from_rest else 1
        for day in range(days):
            called = int(luck.random() < call_rate)
            yield f"{person:06}", day, state, called
            state = int(luck.random() < p[2 * called + state])


def probabilities(finished):
    return [[float(row[name]) for name in FOUR] for row in rows_of(finished.stdout)]


def means(people):
    return [mean(column) for column in zip(*people)]


def intervals(finished):
    """The pooled effect's, then a bad day's, then a good day's."""
    found = re.findall(r"is \S+ \(95% interval (\S+) to (\S+)\)", finished.stderr)
    return [(float(low), float(high)) for low, high in found]


class Fitting(Case):
    def fit(self, rows):
        write_log(rows)
        return self.srmab("fit", "log.csv", *CALLS)

    def benefit(self, people, days=90, budget=10):
        lines = [",".join(map(str, row)) for row in [FOUR, *people]]
        Path("people.csv").write_text("\n".join(lines))
        self.srmab("run", self.scenario(
            days=days, lifetime=days, budget=budget, trials=4, policies=["exact"],
            arrivals={"type": "cohort", "size": len(people)},
            population={"type": "table", "file": "people.csv", "draw": "in_order"},
        ), "--out", out := f"results{len(list(Path().iterdir()))}")
        return float(self.rows(f"{out}/s/summary.csv")[0]["benefit_mean"])

    def assert_near(self, found, expected, within):
        for one, other in zip(found, expected, strict=True):
            self.assertAlmostEqual(one, other, delta=within)


class Benefit(Fitting):
    def study(self, effects):
        """Means over eight logs: the true benefit, the fitted one, and the error of the effects."""
        results = []
        for seed in range(8):
            luck = random.Random(seed)
            truth = draw_people(luck, 100, effects)
            fitted = probabilities(self.fit(live(luck, truth, 90)))
            errors = [(p[2 + s] - p[s]) - (q[2 + s] - q[s])
                      for p, q in zip(fitted, truth) for s in (0, 1)]
            error = math.sqrt(mean(e * e for e in errors))
            results.append((self.benefit(truth), self.benefit(fitted), error))
        return means(results)

    def test_only_useful_calls_show_a_benefit(self):
        _, useless, useless_error = self.study([0])
        true, useful, useful_error = self.study([0.8])
        self.assertLess(useless, useful / 5)
        self.assertAlmostEqual(useful / true, 1, delta=0.15)
        # Shrinking the four probabilities apart errs by 0.11.
        self.assertLess(max(useless_error, useful_error), 0.05)

    def test_long_records_show_who_responds(self):
        luck = random.Random(1)
        truth = draw_people(luck, 30, [0, 1.6])
        fitted = probabilities(self.fit(live(luck, truth, 1500, call_rate=0.5)))
        gains = [[p[2] - p[0] for p, q in zip(fitted, truth) if (q[2] > q[0] + 1e-9) == responds]
                 for responds in (False, True)]
        self.assertLess(mean(gains[0]), 0.1)
        self.assertGreater(mean(gains[1]), 0.25)

    def test_useless_calls_get_a_warning_even_when_quiet(self):
        fit = self.srmab("fit", LOGS / "useless-calls.csv", *CALLS, "--quiet")
        self.assertIn(NO_EFFECT, fit.stderr)
        self.assertLess(self.benefit(probabilities(fit), days=60, budget=3), 47 / 5)

    def test_a_call_on_every_day_shows_no_effect(self):
        luck = random.Random(1)
        fit = self.fit(live(luck, draw_people(luck, 30, [0.8]), 60, call_rate=1))
        self.assertIn(NO_EFFECT, fit.stderr)
        average = means(probabilities(fit))
        self.assert_near(average[:2], average[2:], 0.01)

    def test_harmful_calls_get_a_warning(self):
        luck = random.Random(1)
        self.assertIn("worse days", self.fit(live(luck, draw_people(luck, 40, [-1]), 60)).stderr)


class Coverage(Fitting):
    def coverage(self, effects, logs, only_on_calls=False):
        """The share of logs whose three intervals hold the truth, and of those with a warning."""
        truth = means(draw_people(random.Random(0), 50_000, effects))
        bad, good = truth[2] - truth[0], truth[3] - truth[1]
        results = []
        for seed in range(logs):
            luck = random.Random(seed)
            rows = list(live(luck, draw_people(luck, 30, effects), 60, call_rate=0.3))
            fit = self.fit(row for row in rows if row[3] or not only_on_calls)
            mix = mean(state for _, day, state, called in rows if called and day < 59)
            pairs = zip(intervals(fit), [bad + mix * (good - bad), bad, good], strict=True)
            results.append([low <= x <= high for (low, high), x in pairs]
                           + [NO_EFFECT in fit.stderr])
        return means(results)

    # Over 100 logs, a share of 0.95 has a standard error of 0.022.
    def test_useless_calls(self):
        self.assert_near(self.coverage([0], 100), [0.95] * 4, 0.06)

    def test_calls_that_help_some(self):
        *shares, warned = self.coverage([0, 1.6], 100)
        self.assert_near(shares, [0.95] * 3, 0.06)
        self.assertLess(warned, 0.5)  # logs this small miss the effect about a fifth of the time


class Gaps(Fitting):
    def test_states_on_call_days_alone(self):
        fit = self.srmab("fit", LOGS / "calls-only.csv", *CALLS)
        pooled_maximum_likelihood = [0.193, 0.903, 0.456, 0.937]
        # Pooling takes differences between people for persistence, which lowers its p01_passive.
        self.assert_near(means(probabilities(fit)), pooled_maximum_likelihood, 0.05)

    def test_calls_inside_gaps_in_a_log_so_large_that_it_is_sampled(self):
        luck, truth = random.Random(2), [0.2, 0.8, 0.5, 0.9]
        fit = self.fit((person, day, state if luck.random() < 0.4 else "", called)
                       for person, day, state, called in live(luck, [truth] * 6000, 25))
        self.assertIn("on a sample of", fit.stderr)
        self.assertNotIn("did not settle", fit.stderr)
        self.assert_near(means(probabilities(fit)), truth, 0.02)

    def test_a_log_without_calls(self):
        luck = random.Random(3)
        rows = live(luck, [[0.2, 0.9] * 2] * 60, 300)
        write_log(row for row in rows if row[1] % 5 in (0, 2))  # never two days running
        people = rows_of(self.srmab("fit", "log.csv", *COLUMNS).stdout)
        self.assertEqual({row[n] for row in people for n in ("n00", "n01", "n10", "n11")}, {"0"})
        found = [mean(float(row[p]) for row in people) for p in ("p01", "p11")]
        self.assert_near(found, [0.2, 0.9], 0.025)

    def test_nothing_to_estimate_from(self):
        for days, advice in [([3], "two days"), ([0, 7, 21], "--step 7"), ([0, 2, 6], "--step 2"),
                             ([0, 6, 13], "--step 6")]:
            write_log((person, day, day % 2, 1) for person in "ab" for day in days)
            for options in (COLUMNS, CALLS):
                self.assert_error(["fit", "log.csv", *options], advice)
                self.assert_error(["fit", "log.csv", *options, "--step", 1], "nothing to estimate")


class ShortRecords(Fitting):
    """What differs between people must not be taken for persistence, or for an effect of calls."""

    def test_people_who_are_well_after_both_states_or_neither(self):
        luck, truth = random.Random(1), []
        for _ in range(10_000):
            health = luck.gauss(0, 0.7)
            truth.append([shifted(p, health + luck.gauss(0, 0.5)) for p in (0.3, 0.85)] * 2)
        fit = self.fit(live(luck, truth, 8, from_rest=True))
        self.assert_near(means(probabilities(fit)), means(truth), 0.02)

    def test_useless_calls_seen_on_call_days_alone(self):
        luck = random.Random(1)
        rows = live(luck, draw_people(luck, 20_000, [0]), 50, from_rest=True)
        found = intervals(self.fit(row for row in rows if row[3]))
        self.assertEqual([low < 0 < high for low, high in found], [True] * 3, found)


class Output(Fitting):
    def test_the_roster_columns(self):
        for day in (lambda n: f"2025-03-0{n}", lambda n: str(n - 3)):
            fit = self.fit([
                ("answered", day(1), 1, 1), ("answered", day(2), 0, 1), ("answered", day(4), 1, 0),
                ("never", day(2), "", 0), ("never", day(3), 0, 0), ("never", day(5), "", 0),
                ("silent", day(3), 1, 0), ("silent", day(6), "", 1),
            ])
            self.assertEqual([[row[name] for name in ROSTER] for row in rows_of(fit.stdout)], [
                [day(1), day(2), "0", day(4), "1"],
                [day(2), "", "", day(3), "0"],
                [day(3), day(6), "", day(3), "1"],
            ])

    def test_the_order_of_rows_changes_nothing(self):
        luck = random.Random(5)
        rows = luck.sample(list(live(luck, draw_people(luck, 20, [0.8]), 40)), 600)
        self.assertEqual(self.fit(rows).stdout, self.fit(sorted(rows)).stdout)


if __name__ == "__main__":
    unittest.main()
