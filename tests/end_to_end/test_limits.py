import itertools
import os
import resource
import subprocess
import unittest
from pathlib import Path

from harness import SRMAB, Case, ran_and_reused

PLAIN = "days: 9\nbudget: 1\npolicies: [myopic]\narrivals: {type: poisson, per_day: 1}\n"


def cap_resources():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (5, 5))


def bomb(level):
    lines = ["x-0: &a0 {k: 1}"] + [f"x-{i}: &a{i} {level(f'*a{i - 1}')}" for i in range(1, 30)]
    return PLAIN + "\n".join(lines)


class Refusals(Case):
    def assert_refused(self, words, *parts):
        self.assert_error(words, *parts, preexec_fn=cap_resources)
        self.assertFalse(Path("results").exists())

    def test_values_past_a_limit(self):
        ten = list(range(1, 11))
        axes = [{key: ten} for key in ("days", "seed", "budget", "lifetime", "trials")]
        for changes, key in [
            ({"arrivals": {"type": "deterministic", "per_day": 900e9}}, "per_day"),
            ({"arrivals": {"type": "poisson", "per_day": 20e6}}, "arrivals"),
            ({"days": 10**12}, "days"),
            ({"lifetime": 10**9}, "lifetime"),
            ({"trials": 10**12}, "trials"),
            ({"days": 10**7, "upper_bound": True}, "upper_bound"),
            ({"sweep": axes}, "sweep"),
        ]:
            with self.subTest(key):
                self.assert_refused(["run", self.scenario(**changes)], "s.yaml:", key)

    def test_yaml_that_would_never_end(self):
        for text, cause in [
            (bomb(lambda alias: f"[{', '.join([alias] * 9)}]"), "limit"),
            (bomb(lambda alias: f"{{a: {{<<: {alias}}}, b: {{<<: {alias}}}}}"), "limit"),
            (PLAIN + "population: &a [*a]", "cycle"),
            (PLAIN + "population: &a {<<: *a}", "cycle"),
            (PLAIN + "population: " + "[" * 100_000, "nesting"),
            (PLAIN + "#" * 600_000, "limit"),
        ]:
            with self.subTest(text[len(PLAIN):][:50]):
                Path("s.yaml").write_text(text)
                self.assert_refused(["run", "s.yaml"], "s.yaml", cause)

    def test_a_huge_table(self):
        with open("huge.csv", "wb") as file:
            file.truncate(3 << 30)
        self.assert_refused(["index", "huge.csv"], "huge.csv", "limit")
        population = {"type": "table", "file": "huge.csv"}
        self.assert_refused(["run", self.scenario(population=population)], "huge.csv", "limit")


def limit(kind, most):
    return lambda: resource.setrlimit(kind, (most, most))


class Threads(Case):
    def test_64_run_in_a_gigabyte_of_addresses(self):
        arrivals = {"type": "deterministic", "per_day": 2000}
        self.srmab("run", self.scenario(trials=100, arrivals=arrivals), "--threads", 64,
                   preexec_fn=limit(resource.RLIMIT_AS, 10**9))
        self.assertEqual(self.result_bytes(), self.undisturbed("--threads", 1))

    def test_any_limit_on_addresses_gives_results_or_advice(self):
        self.scenario(trials=40)
        expected, statuses = self.undisturbed(), set()
        for megabytes in range(60, 400, 10):
            with self.subTest(megabytes):
                finished = subprocess.run(
                    [SRMAB, "run", "s.yaml", "--threads", "32", "--out", str(megabytes)],
                    preexec_fn=limit(resource.RLIMIT_AS, megabytes << 20),
                    capture_output=True, text=True, timeout=600)
                statuses.add(finished.returncode)
                if finished.returncode == 0:
                    self.assertEqual(self.result_bytes(f"{megabytes}/s"), expected)
                else:
                    self.assertIn("fewer --threads", finished.stderr)
        self.assertEqual(statuses, {0, 1})

    def test_trials_that_finished_before_memory_ran_out_are_kept(self):
        self.scenario(days=4, trials=1, policies=["myopic"],
                      sweep=[{"arrivals.per_day": [5, 6, 7, 2_000_000]}])
        self.assert_error(["run", "s.yaml", "--threads", 2], "fewer --threads", status=1,
                          preexec_fn=limit(resource.RLIMIT_AS, 200 << 20))
        ran, reused = ran_and_reused(self.srmab("run", "s.yaml"))
        self.assertEqual(reused, 3 * ran)

    def test_a_limit_on_processes_gives_advice(self):
        user = {"user": "nobody"} if os.getuid() == 0 else {}  # root is exempt from the limit
        os.chmod(".", 0o777)
        if subprocess.run(["test", "-x", SRMAB], **user).returncode != 0:
            self.skipTest("only root can reach this build")
        for threads in (1, 4):  # with one, it is the thread that saves trials which cannot start
            with self.subTest(threads):
                self.assert_error(["run", self.scenario(), "--threads", threads], "ulimit -u",
                                  status=1, preexec_fn=limit(resource.RLIMIT_NPROC, 1), **user)


class Memory(Case):
    outs = itertools.count()

    def peak_bytes(self, **changes):
        run = [SRMAB, "run", self.scenario(**changes), "--out", next(self.outs), "--threads", 1]
        self.call("/usr/bin/time", "-f", "%M", "-o", "peak", *run)
        return 1024 * int(Path("peak").read_text())

    def test_a_million_arms_take_under_250_bytes_each(self):
        arrivals = {"type": "deterministic", "per_day": 250_000}
        peak = self.peak_bytes(arrivals=arrivals, budget=100_000, trials=1)
        self.assertLess(peak, 250 * 10**6)

    def test_days_and_finished_trials_add_none(self):
        for key, few in (("days", 20_000), ("trials", 30_000)):
            with self.subTest(key):
                tiny = {"days": 2, "trials": 1}
                sizes = [self.peak_bytes(**tiny | {key: count}) for count in (few, 10 * few)]
                self.assertLess(sizes[1] - sizes[0], 4 * 10**6)


if __name__ == "__main__":
    unittest.main()
