import itertools
import resource
import unittest
from pathlib import Path

from harness import SRMAB, Case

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
