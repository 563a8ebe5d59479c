import contextlib
import os
import random
import re
import resource
import shutil
import signal
import sqlite3
import subprocess
import time
import unittest
from pathlib import Path

from harness import SOURCE, SRMAB, Case, ran_and_reused, snapshot

STORE = Path("results/s/store.sqlite")


def change_store(sql):
    with contextlib.closing(sqlite3.connect(STORE)) as store:
        store.executescript(sql)


def stored_trials(file):
    try:
        with contextlib.closing(sqlite3.connect(f"file:{file}?mode=ro", uri=True)) as store:
            return store.execute("SELECT count(*) FROM trials").fetchone()[0]
    except sqlite3.OperationalError:
        return 0


@contextlib.contextmanager
def held(file, sql="SELECT * FROM trials"):
    """As by a notebook that fetched one row and kept its cursor."""
    with contextlib.closing(sqlite3.connect(file, timeout=60)) as store:
        cursor = store.execute(sql)
        cursor.fetchone()
        yield


class Interruptions(Case):
    def trials_done(self):
        listing = self.srmab("run", "s.yaml", "--dry-run").stdout
        return int(re.search(r"([\d,]+) trials? done", listing)[1].replace(",", ""))

    def test_ctrl_c_saves_and_exits_130(self):
        run = self.start("run", self.scenario(trials=10**7), stderr=subprocess.PIPE, text=True)
        self.wait_for(lambda: STORE.exists() and STORE.stat().st_size > 100_000)
        run.send_signal(signal.SIGINT)
        message = run.communicate()[1]
        self.assertEqual(run.returncode, 130)
        self.assertIn(f"{self.trials_done():,} new trials saved", message)
        self.assertFalse(Path("results/s/trials.csv").exists())

    def test_ctrl_c_does_not_wait_for_a_long_trial(self):
        """Once the first point's trial is saved, the one thread is in the second's, of hours."""
        self.scenario(
            trials=1, budget=50, lifetime=300, policies=["exact"], sweep=[{"days": [1, 10**8]}]
        )
        run = self.start("run", "s.yaml", "--threads", 1, stderr=subprocess.PIPE, text=True)
        self.wait_for(lambda: stored_trials(STORE) == 1)
        run.send_signal(signal.SIGINT)
        self.assertIn("1 new trial saved", run.communicate(timeout=60)[1])
        self.assertEqual(run.returncode, 130)

    def test_a_rerun_after_kills_gives_the_undisturbed_bytes(self):
        """SRMAB_KILLS=1000 makes a long run of this."""
        self.scenario(trials=9000, days=3, sweep=[{"budget": [2, 3]}])
        began = time.monotonic()
        expected = self.undisturbed()
        span = time.monotonic() - began
        chance = random.Random(1)
        kills = int(os.environ.get("SRMAB_KILLS", 12))
        while kills > 0:
            shutil.rmtree("results", ignore_errors=True)
            for _ in range(chance.randint(1, 3)):
                run = self.start("run", "s.yaml")
                time.sleep(chance.uniform(0, span))
                run.kill()
                self.assertIn(run.wait(), (0, -signal.SIGKILL))
                kills -= run.returncode != 0
                for name, whole in zip(("trials.csv", "summary.csv"), expected):
                    file = Path("results/s", name)
                    self.assertTrue(not file.exists() or file.read_bytes() == whole)
            self.srmab("run", "s.yaml")
            self.assertEqual(self.result_bytes(), expected)


class Readers(Case):
    def stores(self):
        return sorted(path.name for path in STORE.parent.glob("*.sqlite"))

    def test_a_reader_stalls_neither_a_run_nor_ctrl_c(self):
        spares = [STORE.with_suffix(f".spare-{number}.sqlite") for number in (1, 2)]
        run = self.start("run", self.scenario(trials=10**7), stderr=subprocess.PIPE, text=True)
        self.wait_for(lambda: stored_trials(STORE) > 1)
        with held(STORE):
            self.wait_for(lambda: stored_trials(spares[0]) > 1, seconds=60)
            with held(spares[0]):
                self.wait_for(lambda: stored_trials(spares[1]) > 1, seconds=60)
                run.send_signal(signal.SIGINT)
                message = run.communicate(timeout=60)[1]
        saved = sum(map(stored_trials, [STORE, *spares]))
        self.assertIn(f"{saved:,} new trials saved", message)

        self.srmab("run", self.scenario())
        self.assertEqual((self.stores(), stored_trials(STORE)), ([STORE.name], saved))

    def test_results_are_whole_though_the_reader_never_leaves(self):
        self.srmab("run", self.scenario())
        more = ["--set", "trials=9"]
        with held(STORE):
            run = self.srmab("run", "s.yaml", *more)
            self.assertEqual(ran_and_reused(run), (6, 12))
            self.assertIn("store.spare-1.sqlite", run.stderr)
            self.assertEqual(self.result_bytes(), self.undisturbed(*more))
            self.srmab("report", "results/s")
            self.assertIn("Means of 9 trials", Path("results/s/report.html").read_text())
            self.srmab("run", "s.yaml", "--set", "budget=1", "--shard", "0/1")
            self.srmab("merge", "results/s")
            self.assertEqual(self.result_bytes(), self.undisturbed("--set", "budget=1"))
        self.srmab("merge", "results/s")
        self.assertEqual(self.stores(), ["shard-0-of-1.sqlite", STORE.name])
        self.assertEqual(stored_trials(STORE), 18 + 12)

    def test_a_shard_passes_over_a_locked_store(self):
        self.srmab("run", self.scenario(), "--shard", "0/2")
        with held("results/s/shard-0-of-2.sqlite", "BEGIN EXCLUSIVE"):
            self.assertNotIn("locked", self.srmab("run", "s.yaml", "--shard", "1/2").stderr)
            run = self.srmab("run", "s.yaml", "--shard", "0/3")
        self.assertIn("shard-0-of-2.sqlite", run.stderr)
        self.assertEqual(ran_and_reused(run), (2, 2))


class Trouble(Case):
    def assert_refused_harmlessly(self, *parts):
        before = snapshot("results")
        for words in (["run", "s.yaml"], ["merge", "results/s"], ["report", "results/s"]):
            self.assert_error(words, STORE, *parts, status=1)
        self.assertEqual(snapshot("results"), before)

    def test_a_full_disk_keeps_what_was_there(self):
        def fill_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

        self.srmab("run", self.scenario())
        before = self.result_bytes()
        more = ["--set", "trials=2000"]
        self.assert_error(["run", "s.yaml", *more], STORE, "safe", status=1, preexec_fn=fill_disk)
        self.assertEqual(self.result_bytes(), before)

        self.srmab("run", "s.yaml", *more)
        whole = self.undisturbed(*more)
        self.assertEqual(self.result_bytes(), whole)
        self.assert_error(["merge", "results/s"], "trials.csv", status=1, preexec_fn=fill_disk)
        self.assertEqual(self.result_bytes(), whole)

    def test_an_unwritable_folder(self):
        self.srmab("run", self.scenario())
        self.assert_error(["run", "s.yaml", "--out", "s.yaml"], "cannot make the folder", status=1)
        before = snapshot("results")
        for path in [STORE.parent, *STORE.parent.iterdir()]:
            path.chmod(0o555)
        # Root could write all the same.
        bound = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
        refusal = self.call(*bound, SRMAB, "run", "s.yaml", "--set", "trials=9", status=1)
        self.assertIn("results/s: cannot write in this folder", refusal.stderr)
        self.assertEqual(snapshot("results"), before)

    def test_a_damaged_store(self):
        self.srmab("run", self.scenario(trials=200))
        sound = STORE.read_bytes()
        for name, damage in {
            "no database": lambda: STORE.write_text("no database at all\n" * 100),
            "cut short": lambda: STORE.write_bytes(sound[: len(sound) // 2]),
            "a lost page": lambda: STORE.write_bytes(sound[:-4096] + bytes(4096)),
            "one number": lambda: change_store("UPDATE trials SET reward = 1 WHERE trial = 7"),
            "a time": lambda: change_store("UPDATE trials SET cpu_seconds = NULL WHERE trial = 7"),
            "a lost table": lambda: change_store("DROP TABLE trials"),
        }.items():
            with self.subTest(name):
                STORE.write_bytes(sound)
                damage()
                self.assert_refused_harmlessly("damaged")

    def test_a_store_from_a_newer_version(self):
        self.srmab("run", self.scenario())
        change_store("PRAGMA user_version = 999")
        self.assert_refused_harmlessly("version 999", "upgrade")

    def test_a_second_process_on_one_store(self):
        first = self.start("run", self.scenario(trials=10**7))
        self.wait_for(STORE.exists)
        self.assert_error(["run", "s.yaml"], "in use by another", status=1)
        self.assertIsNone(first.poll())


class ReleasedFormats(Case):
    def test_every_released_format_opens_whole(self):
        fixtures = sorted(SOURCE.glob("tests/fixtures/format-*"))
        self.assertTrue(fixtures)
        for fixture in fixtures:
            with self.subTest(fixture.name):
                shutil.copytree(fixture / "stores", fixture.name)
                self.srmab("merge", fixture.name)
                self.srmab("report", fixture.name)
                files = list((fixture / "expected").rglob("*.csv"))
                self.assertGreater(len(files), 3)
                for file in files:
                    written = self.rows(fixture.name / file.relative_to(fixture / "expected"))
                    expected = self.rows(file)
                    # A later release may add columns.
                    known = [{column: row[column] for column in expected[0]} for row in written]
                    self.assertEqual(known, expected)

    def test_a_run_goes_on_in_a_released_folder_and_keeps_its_trials(self):
        def trials_by_series():
            columns = "key, trial, arm_days, pulls, reward, benefit, seconds, detail, checksum"
            with contextlib.closing(sqlite3.connect("results/s/shard-0-of-2.sqlite")) as store:
                query = f"SELECT {columns} FROM trials JOIN series ON series = id"
                return set(store.execute(query))

        shutil.copytree(SOURCE / "tests/fixtures/format-1/stores", "results/s")
        before = trials_by_series()
        self.srmab("run", self.scenario(), "--shard", "0/2")
        self.assertLess(before, trials_by_series())

        # The other shard's manifest is made the latest, so that the migrated rows are read again.
        with contextlib.closing(sqlite3.connect("results/s/shard-1-of-2.sqlite")) as store:
            store.executescript("UPDATE manifest SET written_ns = 1 << 62")
        self.srmab("merge", "results/s")
        expected = self.rows(SOURCE / "tests/fixtures/format-1/expected/trials.csv")
        self.assertEqual(self.rows("results/s/trials.csv"), expected)
        self.assertEqual({row["cpu_seconds"] for row in self.rows("results/s/timings.csv")}, {""})

        self.srmab("run", "s.yaml")
        self.assertEqual(self.result_bytes(), self.undisturbed())


if __name__ == "__main__":
    unittest.main()
