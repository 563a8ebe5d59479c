import unittest
from pathlib import Path

from harness import REFERENCE, SOURCE, Case, rows_of

BENCHMARKS = SOURCE / "scenarios/benchmarks"


class Benchmarks(Case):
    def test_the_models_are_the_references(self):
        for name in ["transitions.csv", "rewards.csv"]:
            self.assertEqual(
                rows_of((BENCHMARKS / name).read_text()),
                rows_of((REFERENCE / f"tabular/benchmark_{name}").read_text()),
            )

    def test_each_runs_alike_on_any_number_of_threads(self):
        files = list(BENCHMARKS.glob("*.yaml"))
        self.assertEqual(len(files), 7)
        for file in files:
            for threads in [1, 3]:
                self.srmab(
                    "run", file, "--set", "trials=3", "--set", "days=25", "--threads", threads,
                    "--out", threads,
                )
            one, three = (Path(f"{n}/{file.stem}/summary.csv").read_text() for n in [1, 3])
            self.assertEqual(one, three)
            self.assertIn("lp_update", [row["policy"] for row in rows_of(one)])

    def test_the_solver_prints_nothing(self):
        words = ["run", BENCHMARKS / "ghosh.yaml", "--set", "trials=1", "--set", "days=20"]
        finished = self.srmab(*words)
        self.assertNotRegex(finished.stdout + finished.stderr, r"Clp\d|Coin\d")


if __name__ == "__main__":
    unittest.main()
