"""`srmab plan` on rosters as programmes keep them. Beliefs are checked against closed forms."""

import unittest
from pathlib import Path

from harness import SOURCE, Case, rows_of

CASES = SOURCE / "tests/cases/rosters"
FOUR = "p01_passive,p11_passive,p01_active,p11_active"
P = "0.2,0.8,0.4,0.9"
HEADER = f"id,{FOUR},start,end,last_contact,last_state,last_seen,seen_state"


def drifted(belief, days):
    return 0.5 + (belief - 0.5) * 0.6**days


def write(file, *lines):
    Path(file).write_text("\n".join(lines) + "\n")
    return file


class Planning(Case):
    def plan(self, file, *words, today=100):
        finished = self.srmab("plan", file, "--budget", 99, "--today", today, *words)
        self.said = finished.stderr
        return {row["id"]: row for row in rows_of(finished.stdout)}

    def assert_calls(self, calls, **expected):
        self.assertEqual(set(calls), set(expected))
        for name, (belief, horizon) in expected.items():
            self.assertAlmostEqual(float(calls[name]["belief"]), belief, 9, name)
            self.assertEqual(int(calls[name]["horizon"]), horizon, name)

    def assert_refused(self, file, *parts, words=()):
        self.assert_error(["plan", file, "--budget", 9, "--today", 100, *words], *parts)


class OddRows(Planning):
    def test_the_cases(self):
        ok = (drifted(1, 32), 28)
        for name, others, said in [
            ("unanswered", {"b": ok}, "1 row (line 3) with a last_contact but no state"),
            ("open-end", {"b": (ok[0], 365)}, "1 row (line 3) with no end"),
            ("re-enrolled", {}, "1 gone"),
            ("newcomer", {"b": (0.8, 59)}, "1 row (line 3) without probabilities"),
        ]:
            with self.subTest(name):
                calls = self.plan(CASES / f"{name}.csv", today="2025-06-02")
                self.assert_calls(calls, ok=ok, **others)
                self.assertIn(said, self.said)

    def test_the_latest_state_counts_and_only_an_answered_call_helps(self):
        calls = self.plan(write(
            "r.csv", HEADER,
            f"seen,{P},90,110,95,1,98,0", f"called,{P},90,110,98,0,95,1",
            f"both,{P},90,110,98,0,98,0", f"now,{P},90,110,,,100,0",
            f"silent,{P},90,110,99,No answer,97,0", f"tried,{P},90,110,100,,,",
            f"before,{P},98,110,80,0,,", f"undated,{P},98,110,,0,,",
        ))
        self.assert_calls(
            calls, seen=(drifted(0, 2), 9), called=(drifted(0.4, 1), 9), both=(drifted(0.4, 1), 9),
            now=(0, 9), silent=(drifted(0, 3), 9), before=(drifted(1, 2), 9),
            undated=(drifted(1, 2), 9),
        )
        for part in ["1 already contacted", "(line 8) with a contact", "(line 9) with a state"]:
            self.assertIn(part, self.said)

    def test_a_stay_serves_those_with_no_end_or_a_far_one(self):
        rows = [("open", "05-31", ""), ("far", "05-31", "9999-12-31"), ("old", "01-01", ""),
                ("less_far", "05-31", "2099-12-31"), ("own", "05-31", "2025-06-05")]
        write("r.csv", HEADER, *(f"{name},{P},2025-{start},{end}" for name, start, end in rows))
        b = drifted(1, 2)
        calls = self.plan("r.csv", "--stay", 10, today="2025-06-02")
        self.assert_calls(calls, open=(b, 7), far=(b, 7), less_far=(b, 7), own=(b, 2))
        self.assertRegex(self.said, r"1 row \(line 4\) .* taken as gone")
        self.assertEqual(self.plan("r.csv", today="2025-06-02")["far"]["horizon"], "365")

    def test_a_newcomer_gets_the_mean_of_those_here(self):
        calls = self.plan(write(
            "r.csv", HEADER, "a,0.1,0.7,0.3,0.85,99,110", "b,0.3,0.9,0.5,0.95,99,110",
            "new,,,,,99,110", f"mean,{P},99,110", "left,0,0,1,1,1,5",
        ))
        self.assertAlmostEqual(float(calls["new"]["index"]), float(calls["mean"]["index"]), 7)

    def test_rows_that_cannot_change_the_list_do_not_stop_it(self):
        calls = self.plan(write(
            "r.csv", HEADER, f"a,{P},99,110", f"a,{P},99,110", f"a,{P},120,130",
            "left,x,7,,,once,50,in May,moved away", f",{P},99,110", "Total", f"slip,{P},-500,-600",
        ))
        self.assert_calls(calls, a=(0.8, 9))
        for part in ["(line 3) the same", "(line 6) with no id", "(line 7) with no start",
                     "(line 8) with an end before", "1 not yet started, 2 gone"]:
            self.assertIn(part, self.said)

    def test_rows_that_would_make_it_wrong_do(self):
        for row, cause in [
            (f"a,{P},98,110", "repeated"), (f"b,{P},90,110,95,2", "must be 0 or 1"),
            (f"b,{P},90,110,,,101,1", "in the future"), (f"b,{P},90,soon", "neither a date"),
            ("b,20,80,40,90,90,110", "not between 0 and 1"),
        ]:
            self.assert_refused(write("r.csv", HEADER, f"a,{P},99,110", row), "r.csv:3", cause)

    def test_an_end_under_another_name_is_not_taken_for_none(self):
        self.assert_refused(write("r.csv", f"id,{FOUR},start,Study End", f"a,{P},1,5"), "Study End")

    def test_a_policy_hears_of_unanswered_calls(self):
        write("r.csv", HEADER, f"a,{P},90,110,95,,,", f"b,{P},90,110,,,,")
        for seed in range(6):
            words = ["--budget", 1, "--today", 100, "--policy", "round_robin", "--seed", seed]
            calls = rows_of(self.srmab("plan", "r.csv", *words).stdout)
            self.assertEqual([row["id"] for row in calls], ["b"])


class Joining(Planning):
    FIT = f"id,{FOUR},start,last_contact,last_state,last_seen,seen_state"

    def test_each_file_gives_what_it_knows(self):
        write("p.csv", self.FIT, f"'+44,{P},90,97,0,96,1", f"b,{P},90,95,0,96,1",
              f"c,{P},98,,,,", f"007,{P},90,,,,", f"d,{P},90,97,1,,")
        write("r.csv", "id,start,end,last_contact,last_state", "+44,90,110,,", "b,90,110,99,0",
              "c,,110,,", "7,99,110,,", "d,90,110,99,")
        calls = self.plan("r.csv", "--people", "p.csv")
        self.assert_calls(
            calls, b=(0.4, 9), c=(drifted(1, 2), 9), d=(drifted(0.9, 2), 9),
            **{"'+44": (drifted(0.4, 2), 9), "7": (0.8, 9)},
        )
        self.assertRegex(self.said, r"\(line 5\) .*leading zeros")

    def test_a_join_that_fits_nobody_is_refused(self):
        write("r.csv", "id,start,end", "a,90,110")
        self.assert_refused("r.csv", "--people")
        for rows, cause in [
            ([f"b,{P},90"], "no id"), ([f"a,{P},90"] * 2, "p.csv:3"),
            ([f"a,{P},2025-01-01"], "p.csv has dates"),
        ]:
            write("p.csv", self.FIT, *rows)
            self.assert_refused("r.csv", cause, words=["--people", "p.csv"])

    def test_a_fit_without_calls_gets_the_mean_assumed_effect_and_says_so(self):
        assumed = self.plan(write("p.csv", "id,p01,p11,start", "a,0.3,0.8,99"))
        self.assertIn("the effect of a call is assumed", self.said)
        stated = self.plan(write("r.csv", f"id,{FOUR},start", "a,0.25,0.775,0.325,0.85,99"))
        self.assertNotIn("assumed", self.said)
        self.assertAlmostEqual(float(assumed["a"]["index"]), float(stated["a"]["index"]), 7)


if __name__ == "__main__":
    unittest.main()
