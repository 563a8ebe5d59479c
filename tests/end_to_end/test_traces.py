"""Traces and tables of arms: what is left out or assumed is said, and people keep their rows."""

import random
import unittest
from pathlib import Path

from harness import SOURCE, TEST_PLUGINS, Case, ran_and_reused

CASES = SOURCE / "tests/cases"
FOUR = "p01_passive,p11_passive,p01_active,p11_active"


def write(file, *lines):
    Path(file).write_text("\n".join(lines) + "\n")
    return file


class Traces(Case):
    def run_case(self, name, *settings):
        sets = [word for setting in settings for word in ("--set", setting)]
        self.said = self.srmab("run", CASES / f"traces/{name}.yaml", *sets).stderr
        return self.rows(f"results/{name}/trials.csv")[0]

    def test_an_end_under_another_name(self):
        self.run_case("other-end-column")
        self.assertIn("set end_column to 'end_date'", self.said)
        for column, days in [("end_date", "9"), ("none", "38")]:
            trial = self.run_case("other-end-column", f"arrivals.end_column={column}")
            self.assertEqual(trial["arm_days"], days)
            self.assertNotIn("end_column", self.said)

    def test_other_columns_are_not_taken_for_ends(self):
        for lines in [("start,age", "1,40"), ("start,born", "2025-01-01,1980-01-01")]:
            arrivals = {"type": "trace", "file": write("t.csv", *lines)}
            said = self.srmab("run", self.scenario(arrivals=arrivals)).stderr
            self.assertNotIn("end_column", said)

    def test_cells_parted_by_spaces(self):
        file = write("t.txt", "start  end", "0      3", "1      6")
        self.srmab("run", self.scenario(arrivals={"type": "trace", "file": file,
                                                  "delimiter": "space"}))
        self.assertEqual(self.rows("results/s/trials.csv")[0]["arm_days"], "8")

    def test_an_end_that_drops_everyone(self):
        self.assert_error(["run", CASES / "traces/form-times.yaml"], "2 of 2", "end_column: none")
        self.assertEqual(self.run_case("form-times", "arrivals.end_column=none")["arm_days"], "60")

    def test_an_early_start(self):
        self.run_case("early-start")
        for part in ["3 of 4 rows left out", "day 0 is 2015-01-04", "line 4", "first_day"]:
            self.assertIn(part, self.said)
        trial = self.run_case("early-start", "arrivals.first_day=2025-01-02")
        self.assertEqual(int(trial["arm_days"]), 10 + 10 + 12 + 10)
        self.assertIn("1 of 4 rows moved to day 0", self.said)
        trial = self.run_case("early-start", "arrivals.first_day=2025-01-13")
        self.assertEqual(int(trial["arm_days"]), 1 + 2)
        self.assertIn("2 of 4 rows left out, having ended", self.said)

    def test_a_first_day_that_fits_no_row(self):
        for day, cause in [("2000-01-01", "4 of 4"), ("2030-01-01", "4 of 4"), ("5", "has dates")]:
            words = ["run", CASES / "traces/early-start.yaml", "--set", f"arrivals.first_day={day}"]
            self.assert_error(words, cause, "first_day")

    def test_a_roster_as_both_trace_and_table(self):
        self.assertEqual(self.run_case("own-roster")["reward"], "11")
        self.assertIn("draw: same_row", self.said)
        self.assertEqual(self.run_case("own-roster", "population.draw=same_row")["reward"], "3")
        self.assertNotIn("each other's", self.said)


class SameRow(Case):
    def paired(self, trace="t.csv", table="p.csv", first_day=5, **keys):
        return self.scenario(
            days=20, trials=1, policies=["myopic"], upper_bound=True,
            arrivals={"type": "trace", "file": trace, "first_day": first_day},
            population={"type": "table", "file": table, "draw": "same_row"} | keys,
        )

    def test_whatever_the_order_and_whichever_rows_are_dropped(self):
        luck = random.Random(1)
        starts = [luck.randrange(30) for _ in range(200)]
        stays = [(start, start + luck.randrange(4)) for start in starts] + [(9, 12)] * 5000
        write("t.csv", "start,end", *(f"{start},{end}" for start, end in stays))
        write("p.csv", f"{FOUR},who", *(f"{i / 2**15},0.8,0.5,0.9,{i % 3}" for i in range(5200)))
        said = self.srmab("run", self.paired(group_column="who"), "--arms", "arms.csv").stderr
        found = {
            round(float(arm["p01_passive"]) * 2**15): (arm["group"], arm["arrival"], arm["days"])
            for arm in self.rows("arms.csv")
        }
        expected = {}
        for row, (start, end) in enumerate(stays):
            if days := range(max(start, 5), min(end, 25)):
                expected[row] = (str(row % 3), str(days[0] - 5), str(len(days)))
        self.assertEqual(found, expected)
        said += self.srmab("run", "s.yaml").stderr
        self.assertIn(f"{sum(a == b for a, b in stays)} of 5200 rows left out, since end", said)

    def test_what_does_not_fit_is_refused(self):
        write("t.csv", "id,start", "a,5", "b,6")
        for ids, cause in [("a", "has 2 rows"), ("ba", "has the id 'a'")]:
            write("p.csv", "id,p01,p11", *(f"{name},0.2,0.8" for name in ids))
            self.assert_error(["run", self.paired()], "population.draw", "arrivals.file", cause)
        table = {"type": "table", "file": "p.csv", "draw": "same_row"}
        self.assert_error(["run", self.scenario(population=table)], "population.draw", "arrivals")
        groups = {"type": "groups", "groups": [table]}
        self.assert_error(["run", self.scenario(population=groups)], "same_row", "within groups")

    def test_a_users_own_trace_is_known_by_what_it_does(self):
        def scenario(draw, **keys):
            return self.scenario(
                plugin_path=str(TEST_PLUGINS / "users_trace.so"), policies=["myopic"],
                arrivals={"type": "trace", "people": "t.csv"} | keys,
                population={"type": "table", "file": "p.csv", "draw": draw},
            )

        def chances(file):
            self.srmab("run", file, "--arms", "arms.csv")
            return [arm["p01_passive"] for arm in self.rows("arms.csv")]

        write("t.csv", "id", "a", "b")
        write("p.csv", f"id,{FOUR}", "a,0.1,0.6,0.3,0.8", "b,0.2,0.6,0.3,0.9")
        self.assertEqual(chances(scenario("in_order")), ["0.1", "0.2"])
        self.assertEqual(chances(scenario("same_row", numbered=True)), ["0.2", "0.1"])
        self.assertIn("each other's", self.srmab("run", scenario("in_order", numbered=True)).stderr)
        self.assert_error(["run", scenario("same_row")], "users_trace.so", "numbers none")
        self.assert_error(["run", scenario("same_row", numbered=True, extra_rows=1)], "a row 3")
        write("t.csv", "id", "b", "a")
        self.assert_error(["run", scenario("same_row", numbered=True)], "has the id 'b'")


class AssumedEffect(Case):
    def table(self, file):
        return self.scenario(population={"type": "table", "file": str(file)})

    def test_a_row_for_each_action_is_refused(self):
        write("p.csv", "patient,Called,p01,p11",
              "a,no,0.2,0.8", "b,no,0.1,0.8", "a,yes,0.6,0.9", "b,yes,0.5,0.9")
        for file in [CASES / "rosters/arms-by-action.csv", "p.csv"]:
            self.assert_error(["run", self.table(file)], "a row for each action", "p01_active")

    def test_rates_under_other_names_are_pointed_out(self):
        write("p.csv", "p01,p11,p01_call,p11_call", "0.2,0.8,0.6,0.9")
        self.assertIn("not 'p01_call', 'p11_call'", self.srmab("run", self.table("p.csv")).stderr)

    def test_the_run_its_rerun_and_its_report_say_so(self):
        said = "the effect of a call is assumed"
        table = {"type": "table", "file": write("p.csv", "p01,p11", "0.2,0.8")}
        for population in [table, {"type": "groups", "groups": [{"p01": 0.2, "p11": 0.8}]}]:
            self.assertIn(said, self.srmab("run", self.scenario(population=population)).stderr)
            again = self.srmab("run", "s.yaml")
            self.assertEqual(ran_and_reused(again)[0], 0)
            self.assertIn(said, again.stderr)
            self.srmab("report", "results/s")
            self.assertIn(said, Path("results/s/report.html").read_text())
        write("p.csv", FOUR, "0.2,0.8,0.4,0.9")
        self.assertNotIn(said, self.srmab("run", self.table("p.csv")).stderr)


if __name__ == "__main__":
    unittest.main()
