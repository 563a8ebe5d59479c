"""Runs the built program as a user would, each test in an empty folder of its own."""

import csv
import io
import json
import os
import re
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SRMAB_BUILD", SOURCE / "build"))
SRMAB = BUILD / "bin/srmab"
OUR_PLUGINS = BUILD / "lib/srmab/plugins"
TEST_PLUGINS = BUILD / "tests/plugins"
REFERENCE = SOURCE / "tests/reference"

SMALL = {
    "days": 12,
    "trials": 6,
    "budget": 5,
    "lifetime": 4,
    "arrivals": {"type": "poisson", "per_day": 9},
    "policies": ["myopic", "exact"],
}


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def snapshot(folder):
    """Every file's bytes but the hidden locks'."""
    files = [path for path in Path(folder).rglob("*") if path.is_file()]
    return {path: path.read_bytes() for path in files if path.suffix != ".lock"}


def ran_and_reused(finished):
    counts = re.search(r"ran ([\d,]+) trials? .* reused ([\d,]+)", finished.stderr).groups()
    return tuple(int(count.replace(",", "")) for count in counts)


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, SOURCE)
        os.chdir(folder.name)
        os.environ.pop("SRMAB_PLUGIN_PATH", None)

    def call(self, *command, status=0, variables=None, **options):
        finished = subprocess.run(
            [str(word) for word in command], capture_output=True, timeout=600,
            stdin=subprocess.DEVNULL, env=os.environ | (variables or {}), **options,
        )
        finished.stdout, finished.stderr = finished.stdout.decode(), finished.stderr.decode()
        self.assertEqual(finished.returncode, status, finished.stdout + finished.stderr)
        return finished

    def srmab(self, *words, **options):
        return self.call(SRMAB, *words, **options)

    def assert_error(self, words, *parts, status=2, **options):
        message = self.srmab(*words, status=status, **options).stderr
        for part in parts:
            self.assertIn(str(part), message)
        return message

    def start(self, *words, **options):
        options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL} | options
        process = subprocess.Popen([SRMAB, *map(str, words)], **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not condition():
            self.assertLess(time.monotonic(), deadline, "it never happened")
            time.sleep(0.02)

    def scenario(self, file="s.yaml", **changes):
        Path(file).write_text(json.dumps(SMALL | changes, indent=1, ensure_ascii=False))
        return file

    def rows(self, path):
        return rows_of(Path(path).read_bytes().decode())

    def result_bytes(self, folder="results/s"):
        return [Path(folder, name).read_bytes() for name in ("trials.csv", "summary.csv")]

    def undisturbed(self, *words):
        """The result bytes of s.yaml from an empty store."""
        with tempfile.TemporaryDirectory() as out:
            self.srmab("run", "s.yaml", "--out", out, *words)
            return self.result_bytes(Path(out, "s"))
