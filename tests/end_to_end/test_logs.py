"""`fit` on logs as programmes keep them. The files in tests/cases/logs are made up."""

import gzip
import shlex
import unittest
from datetime import datetime, timedelta, timezone
from pathlib import Path

from harness import SOURCE, SRMAB, Case, rows_of

CASES = SOURCE / "tests/cases/logs"
LONG = ["--id", "id", "--day", "day", "--state", "state"]
ABOVE = ["--good-above", 240]
STATES = [1, 1, 0, 0, 1, 1, 1, 0, 1, 0, 0, 1, 1, 1]
RIGHT = {"p1": "2,3,3,5"}  # the transitions in STATES
DAYS = [datetime(2024, 1, 24, 8, 30, tzinfo=timezone.utc) + timedelta(i) for i in range(14)]

# A file, its flags, its counts, and what must be said.
TAKEN = [
    ("events.csv", [*LONG, "--absent", "bad"], {"p1": "1,3,3,6"}, "4 days with no record"),
    ("events.csv", [*LONG[:4], "--absent", "bad"], {"p1": "1,3,3,6"}, ""),
    ("events.csv", LONG, {"p1": "0,0,0,6"}, "--absent bad"),
    ("weekly.csv", [*LONG, "--step", 7], RIGHT, ""),
    ("float-dates.csv", LONG, RIGHT, ""),
    ("fractional-days.csv", LONG, RIGHT, "14 cells like '1.354' as day 1"),
    ("version-column.csv", LONG, RIGHT, ""),
    ("sas-times.csv", LONG, RIGHT, ""),
    ("java-times.csv", LONG, RIGHT, ""),
    ("y-n.csv", LONG, RIGHT, ""),
    ("row-names.tsv", LONG, RIGHT, "row name"),
    ("repeated-header.csv", LONG, RIGHT, "1 repeat of the header"),
    ("words.csv", [*LONG, "--good", "Taken"], RIGHT, "'missed' (5)"),
    ("durations.csv", [*LONG, "--good-above", 4], RIGHT, "14 durations in hours"),
    ("one-person.csv", LONG[2:], {"one-person": "2,3,3,5"}, "1 file as one person"),
    ("missing-dot.csv", LONG + ABOVE, {"p1": "2,3,3,3"}, "'.' (1)"),
    ("missing-99.csv", LONG + ABOVE, {"p1": "2,4,4,3"}, "--missing=-99"),
    ("missing-99.csv", [*LONG, *ABOVE, "--missing=-99"], {"p1": "2,3,3,3"}, "'-99' (1)"),
    ("wide.csv", ["--id", "id", "--wide"], {"p1": "0,1,1,1", "p2": "1,1,0,1"}, ""),
    ("merged-id.csv", LONG, {"p1": "0,1,1,0"}, "2 rows with no id"),
    ("repeated-row.csv", LONG + ABOVE, {"p1": "0,1,1,0"}, "1 row into the sums"),
    ("rounded-ids.csv", LONG + ABOVE, {"2.547E+11": "0,0,0,3"}, "rounded"),
    ("phone-ids.csv", LONG, {"'+15550100": "0,0,1,0"}, ""),
    ("cp1258.csv", [*LONG, "--encoding", "CP1258"], {"Anna": "0,1,0,1"}, ""),
]


def write(days, states=STATES, name="log.csv", person="p1", delimiter=","):
    rows = [("id", "day", "state"), *((person, f'"{d}"', f'"{s}"') for d, s in zip(days, states))]
    Path(name).write_text("".join(delimiter.join(row) + "\n" for row in rows))
    return name


def spelt(pattern):
    return [day.strftime(pattern) for day in DAYS]


def counts_in(finished):
    names = ("n00", "n01", "n10", "n11")
    return {row["id"]: ",".join(row[n] for n in names) for row in rows_of(finished.stdout)}


class Logs(Case):
    def check(self, words, counts=RIGHT, said=""):
        finished = self.srmab("fit", *words)
        self.assertEqual(counts_in(finished), counts)
        self.assertIn(said, finished.stderr)
        return finished

    def test_each_case_plain_gzipped_piped_and_spaced(self):
        for name, flags, counts, said in TAKEN:
            with self.subTest(name, flags=flags):
                self.check([CASES / name, *flags], counts, said)
                data = (CASES / name).read_bytes()
                Path(name + ".gz").write_bytes(gzip.compress(data[:20]) + gzip.compress(data[20:]))
                self.check([name + ".gz", *flags], counts, said)
                command = shlex.join(map(str, [SRMAB, "fit", "-", *flags]))
                piped = self.call("sh", "-c", f"cat {name}.gz | {command}")
                self.assertEqual(list(counts_in(piped).values()), list(counts.values()))
                Path(name).write_bytes(data.replace(b",", b"  ").replace(b"\t", b" "))
                if name == "merged-id.csv":
                    self.assert_error(["fit", name, *flags], "merged-id.csv:3", "write NA")
                else:
                    self.check([name, *flags], counts, said)

    def test_a_refusal_names_the_flag_that_settles_it(self):
        for name, flags, advice in [
            ("weekly.csv", LONG, "--step 7"),
            ("words.csv", LONG, "--good"),
            ("words.csv", [*LONG, "--good", "took"], "'taken' (9)"),
            ("durations.csv", LONG, "--good-above"),
            ("wide.csv", LONG, "--wide"),
            ("wide.csv", [*LONG, "--wide"], "leave out --day"),
            ("events.csv", LONG[:4], "--absent bad"),
            ("y-n.csv", [CASES / "y-n.csv", *LONG], "given twice"),
        ]:
            with self.subTest(name):
                self.assert_error(["fit", CASES / name, *flags], advice)

    def test_gzip_that_is_cut_short_is_refused(self):
        Path("log.gz").write_bytes(gzip.compress((CASES / "y-n.csv").read_bytes())[:-6])
        self.assert_error(["fit", "log.gz", *LONG], "cut short")

    def test_timestamps_and_dates_in_digits(self):
        columns = [spelt(pattern) for pattern in [
            "%d%b%y:%H:%M:%S", "%d%b%Y %H:%M:%S", "%d-%b-%Y %H:%M:%S.00", "%Y-%m-%d UTC",
            "%a %b %d %H:%M:%S %Y", "%a %b %d %H:%M:%S +0300 %Y", "%b %d, %Y, %I:%M:%S %p",
            "%Y-%m-%dT%H:%M+03:00[Africa/Nairobi]", "%Y-%m-%d %H:%M:%S Africa/Dar_es_Salaam",
            "%a %b %d %Y %H:%M:%S GMT+0300 (heure d’Afrique de l’Est)", "%a, %d %b %Y %H:%M:%S GMT",
            "%Y-%m-%d %H:%M:%S.5 +0300 EAT m=+0.000012", "%d/%b/%Y:%H:%M:%S +0300",
            "%d-%b-%y %I.%M.%S.000000 %p", "%G-W%V-%u", "%Y%m%d.0", "%Y%m%d%H", "%Y%m%d%H%M",
            "%Y%m%d%H%M%S", "%Y%m%d%H%M%S123", "%d%m%Y", "%m%d%Y", "%d%m%Y%H%M", "%Y%j",
        ]]
        columns.append([int(day) for day in spelt("%d%m%Y")])
        columns += [[int(day.timestamp()) * 1000**i for day in DAYS] for i in range(4)]
        spss = datetime(1582, 10, 14, tzinfo=timezone.utc)
        columns.append([int((day - spss).total_seconds()) for day in DAYS])
        for days in columns:
            with self.subTest(days[0]):
                # The second file holds the day before, so the two join only if the date is right.
                before = write(["2024-01-23"], [0], "before.csv")
                self.check([write(days), before, *LONG], {"p1": "2,4,3,5"})

    def test_a_unix_time_that_spells_a_date_is_still_a_unix_time(self):
        before = write(["2023-11-27"], [0], "before.csv")
        self.check([write([1701202400]), before, *LONG], {"p1": "0,1,0,0"}, "on 2023-11-28")

    def test_calls_among_events_are_counted_aloud(self):
        words = [write([1, 2, 4], [0, 1, 0]), *LONG[:4], "--absent", "bad", "--action", "state"]
        self.check(words, {"p1": "0,1,1,1"}, "1 row with a call as an event")

    def test_six_digits_need_their_order(self):
        self.assert_error(["fit", write(spelt("%y%m%d")), *LONG], "--date-order")
        for pattern, order in [("%y%m%d", "ymd"), ("%d%m%y", "dmy"), ("%m%d%y", "mdy")]:
            self.check([write(spelt(pattern)), *LONG, "--date-order", order])
        self.check([write(range(738909, 738923)), *LONG], said="14 cells like '738909' as day")

    def test_day_numbers_with_a_mark(self):
        self.check([write([f"{i},354" for i in range(1, 15)], delimiter=";"), *LONG])
        self.check([write([f"45.{i}" for i in range(310, 324)], delimiter=";"), *LONG])
        self.check([write([f"{i:,}" for i in range(995, 1009)]), *LONG])

    def test_columns_not_in_use_settle_nothing(self):
        Path("log.csv").write_text("id,day,state,app\na,1/3/24,1,2.14.10\na,2/3/24,0,2.14.10\n")
        self.assert_error(["fit", "log.csv", *LONG], "--date-order")
        Path("log.csv").write_text("id;day;state;app\n1.5;1;1.200;2.5\n1.5;2;1.300;2.5\n")
        self.assert_error(["fit", "log.csv", *LONG, *ABOVE], "decimal option")

    def test_marks_of_a_missing_value(self):
        for mark in [".", ".a", "._", "None", "<NA>", "\\N", "#NULL!", "missing", "?", "-"]:
            with self.subTest(mark):
                log = write(range(14), [*STATES[:5], mark, *STATES[6:]])
                self.check([log, *LONG], {"p1": "2,3,3,3"}, "as missing")
        amounts = [300 * state for state in STATES]
        log = write(range(14), [*amounts[:5], "999.0", *amounts[6:]])
        self.check([log, *LONG, *ABOVE], said="--missing=999")
        self.check([log, *LONG, *ABOVE, "--missing", 999], {"p1": "2,3,3,3"})

    def test_words_and_codes(self):
        codes = [(1 + i % 2) if state else 3 for i, state in enumerate(STATES)]
        self.check([write(range(14), codes), *LONG, "--good", 1, "--good", "2.0"])
        words = ["all" if state else "none" for state in STATES]
        self.check([write(range(14), words), *LONG, "--good", "all"], said="'none' (5)")
        self.check(["log.csv", *LONG, "--good", "all", "--good", "lat"], said="no state is 'lat'")

    def test_durations_are_hours(self):
        for over, exactly in [
            ("4:01", "4:00"), ("0 days 04:00:01", "0"), ("1 day, 0:00:00", "4:00:00"),
            ("PT4H1S", "PT240M"), ("4h0m0.5s", "4h0m0s"), ("241 mins", "240 mins"),
        ]:
            with self.subTest(over):
                log = write(range(14), [over if state else exactly for state in STATES])
                self.check([log, *LONG, "--good-above", 4])
        self.assert_error(["fit", write([1, 2], ["4:01", 30]), *LONG, *ABOVE], "log.csv:3", "unit")

    def test_steps(self):
        drift = [0, 1, -1, 0, 1, 0, -1, 1, 0, 0, -1, 1, 0, 0]
        visits = write([7 * i + late for i, late in enumerate(drift)])
        other = write(range(3, 101, 7), name="other.csv", person="p2")
        self.check([visits, other, *LONG, "--step", 7], RIGHT | {"p2": RIGHT["p1"]})
        self.assertIn("--step 7", self.srmab("fit", visits, other, write(
            [1, 2], name="daily.csv", person="p3"), *LONG).stderr)
        daily = write(range(98), [int(i % 7 < 3 + STATES[i // 7]) for i in range(98)])
        self.check([daily, *LONG, "--step", 7, "--good-above", 3], said="14 steps of 7 days")

    def test_a_file_for_each_person(self):
        write(spelt("%d/%m/%Y"), name="ann.csv")
        write(["01/02/2024", "02/02/2024"], name="bo.csv")
        right = {"ann": "2,3,3,5", "bo": "0,0,0,1"}
        self.check(["bo.csv", "ann.csv", *LONG[2:]], right, "in 1 file from the others")
        Path("old").mkdir()
        write(spelt("%F"), name="old/ann.csv")
        both = ["ann.csv", "old/ann.csv"]
        self.check([*both, *LONG[2:]], dict.fromkeys(both, "2,3,3,5"))
        self.check([*both, *LONG], said="1 id found in several files")
        self.assert_error(["fit", "ann.csv", write([1, 2]), *LONG], "day numbers")

    def test_a_wide_register_is_its_long_log(self):
        calls = [i % 3 == 0 for i in range(14)]
        rows = [f"p1,{i},{STATES[i]},{calls[i]}" for i in range(14)]
        Path("long.csv").write_text("\n".join(["id,day,state,call", *rows]))
        headings = ",".join(f"Took {i},call_{i}" for i in range(14))
        cells = ",".join(f"{STATES[i]},{calls[i]}" for i in range(14))
        Path("wide.csv").write_text(f"id,phone2,{headings},total\np1,555,{cells},9\n")
        wide = ["wide.csv", "--id", "id", "--wide"]
        self.assert_error(["fit", *wide], "--state")
        self.assertEqual(
            self.check([*wide, "--action", "call"], said="2 columns: 'phone2', 'total'").stdout,
            self.check(["long.csv", *LONG, "--action", "call"]).stdout,
        )
        Path("wide.csv").write_text("id,X2025.03.03,X2025.03.04,X2025.03.05\np1,x,,x\n")
        self.check([*wide, "--good", "x", "--absent", "bad"], {"p1": "0,1,1,0"})

    def test_ids(self):
        Path("log.csv").write_text("id,day,state\n+44,1,1\n'+44,2,0\nNA,1,1\n")
        self.check(["log.csv", *LONG], {"'+44": "0,0,1,0", "NA": "0,0,0,0"}, "1 id like 'NA'")
        Path("log.csv").write_text("id,day,state\na,1,1\na,2,0\n,3,1\n")
        self.assert_error(["fit", "log.csv", *LONG], "log.csv:4", "missing")


if __name__ == "__main__":
    unittest.main()
