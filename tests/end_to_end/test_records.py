import os
import random
import statistics
import unittest
from pathlib import Path

import manual
from harness import SOURCE, SRMAB, TEST_PLUGINS, Case, rows_of

FOUR = ["p01_passive", "p11_passive", "p01_active", "p11_active"]
COUNTS = ["n00", "n01", "n10", "n11"]
FIT = ["fit", "log.csv", "--id", "id", "--day", "day", "--state", "state"]
PLAN = ["plan", "roster.csv", "--budget", 9, "--today", "2025-03-10"]


def write_log(rows):
    lines = ["id,day,state,call", *(",".join(map(str, row)) for row in rows)]
    Path("log.csv").write_text("\n".join(lines))


def write_roster(*people):
    """Each is (id, start, end, last contact, last state), with days of March."""
    lines = [",".join(["id", *FOUR, "start,end,last_contact,last_state"])]
    for name, *days, state in people:
        dates = [f"2025-03-{day:02}" if day else "" for day in days]
        lines.append(",".join([name, "0.1,0.7,0.4,0.9", *dates, str(state)]))
    Path("roster.csv").write_text("\n".join(lines))


class Fit(Case):
    def test_days_are_summed_and_gaps_are_not_counted(self):
        write_log([
            ("a", "2025-03-02T20:00", 2, 0), ("a", "2025-03-01", 0, 0), ("a", "2025-03-03", 9, 0),
            ("a", "2025-03-02 08:00", 2, 0), ("a", "2025-03-04", "", 0), ("a", "2025-03-05", 9, 0),
            ("a", "2025-03-07", 9, 0), ("a", "2025-03-08", 3, 0), ("b", "2025-03-09", 9, 0),
            ("Total", "", 43, 0),
        ])
        people = rows_of(self.srmab(*FIT, "--good-above", 3).stdout)
        self.assertEqual(list(people[0])[:7], ["id", *COUNTS, "p01", "p11"])
        self.assertEqual(["".join(row[n] for n in COUNTS) for row in people], ["0111", "0000"])
        self.assertTrue(all(0 < float(row[p]) < 1 for row in people for p in ("p01", "p11")))
        self.assert_error(FIT, "log.csv:2", "--good-above")
        notes = self.srmab(*FIT, "--good-above", 3, "--action", "call").stderr
        self.assertIn("too thin for p01_active", notes)

    def test_known_probabilities_are_recovered_and_serve_as_a_population(self):
        chance = random.Random(4)
        lows = (0.1, 0.5, 0.3, 0.7)
        truth = [[chance.uniform(low, low + 0.3) for low in lows] for _ in range(30)]
        rows = []
        for person, p in enumerate(truth):
            state = 1
            for day in range(1200):
                call = int(chance.random() < 0.5)
                rows.append((f"{person:02}", day, state, call))
                state = int(chance.random() < p[2 * call + state])
        chance.shuffle(rows)
        write_log(rows)
        fitted = self.srmab(*FIT, "--action", "call").stdout
        for i, name in enumerate(FOUR):
            errors = [float(row[name]) - p[i] for row, p in zip(rows_of(fitted), truth)]
            # 300 transitions give a standard error of 0.03; the people's own spread is 0.09.
            self.assertLess(abs(statistics.mean(errors)), 0.015)
            self.assertLess(statistics.stdev(errors), 0.04)

        self.scenario(population={"type": "table", "file": "people.csv"})
        for table in (fitted, self.srmab(*FIT).stdout):
            Path("people.csv").write_text(table)
            self.srmab("run", "s.yaml")
            self.assertGreater(float(self.rows("results/s/summary.csv")[1]["benefit_mean"]), 0)


class Plan(Case):
    def test_beliefs_horizons_and_who_is_left_out(self):
        write_roster(
            ("good", 1, 20, 9, 1), ("bad", 1, 20, 9, 0), ("earlier", 1, 12, 8, 0),
            ("never", 8, 20, None, ""), ("new", 10, 15, None, ""),
            ("soon", 11, 20, None, ""), ("gone", 1, 10, None, ""), ("last", 1, 11, None, ""),
        )
        plan = self.srmab(*PLAN)
        calls = rows_of(plan.stdout)
        self.assertEqual(
            {row["id"]: (float(row["belief"]), int(row["horizon"])) for row in calls},
            {"good": (0.9, 9), "bad": (0.4, 9), "earlier": (0.34, 1), "never": (0.52, 9),
             "new": (1, 4)},
        )
        self.assertIn("1 not yet started, 1 gone, 1 on their last day", plan.stderr)

        arms = [f"0.1,0.7,0.4,0.9,{row['belief']},{row['horizon']}" for row in calls]
        Path("arms.csv").write_text("\n".join([",".join([*FOUR, "belief,horizon"]), *arms]))
        exact = [row["exact"] for row in rows_of(self.srmab("index", "arms.csv").stdout)]
        self.assertEqual([row["index"] for row in calls], sorted(exact, key=float, reverse=True))
        self.assertEqual(rows_of(self.srmab(*PLAN[:3], 2, *PLAN[4:]).stdout), calls[:2])

    def test_a_policy_of_the_user(self):
        write_roster(("good", 1, 20, 9, 1), ("bad", 1, 20, 9, 0))
        mine = ["--plugin-path", TEST_PLUGINS / "version_1.so", "--policy", "version_1"]
        calls = rows_of(self.srmab(*PLAN, *mine, "--set", "scale=4").stdout)
        self.assertEqual({c["id"]: c["index"] for c in calls}, {"bad": "1.04", "good": "0.84"})

    def test_identifiers_come_back_as_typed_but_never_as_formulas(self):
        names = ["007", "Zoë", "1e3", '"a,b"', "=1+1", "@x", "+44 20", "-2+3"]
        write_roster(*((name, 1, 20, None, "") for name in names))
        self.assertEqual(
            {row["id"] for row in rows_of(self.srmab(*PLAN).stdout)},
            {"007", "Zoë", "1e3", "a,b", "'=1+1", "'@x", "'+44 20", "'-2+3"},
        )

    def test_a_bad_row_is_named(self):
        for row, cause in [
            (("a", 2, 20, None, ""), "repeated"),
            (("b", 1, 20, 11, 1), "in the future"),
            (("b", 1, 20, 5, 2), "last_state"),
            (("b", 9, 8, None, ""), "before the start"),
        ]:
            write_roster(("a", 1, 20, None, ""), row)
            self.assert_error(PLAN, "roster.csv:3", cause)


class WalkThrough(Case):
    def test_it_prints_what_the_manual_shows(self):
        page = SOURCE / "docs/real-data.md"
        Path("scenarios").symlink_to(SOURCE / "scenarios")
        path = {"PATH": f"{SRMAB.parent}:{os.environ['PATH']}"}
        run = self.call("bash", "-c", manual.script(page), variables=path)
        self.assertEqual(manual.lines_not_printed(page, run.stdout + run.stderr), [])
        self.assertTrue(Path("my-programme/results/programme/report.html").exists())


if __name__ == "__main__":
    unittest.main()
