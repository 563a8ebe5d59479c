"""Holds today's program to what release 1 did. fixtures/release-1/README.md has the fixtures."""

import re
import shutil
import statistics
import unittest
from collections import defaultdict
from pathlib import Path

from harness import SOURCE, TEST_PLUGINS, Case

RELEASE = SOURCE / "tests/fixtures/release-1"
EXPECTED = RELEASE / "expected"
SCENARIOS = sorted(RELEASE.glob("*.yaml"))
FORMS = re.findall(r' name(?:\[\])? = "(\w+)"', (SOURCE / "tests/frozen_abi/forms.cpp").read_text())

MAY_MOVE = ("lagrangian", "lagrangian-tuned", "exact-close")
FROM_CHOICES = ("pulls", "reward", "benefit")
KEYS = """name description days trials seed budget fraction lifetime min max initial_belief discount
    observation dropout arrivals population policies label reference upper_bound index_study arms
    horizon plugin_path sweep forward_share min_index_ratio file draw effect groups weight alpha
    beta p01 p11 p01_passive p11_passive p01_active p11_active encoding delimiter decimal
    date_order""".split()


def declarations(listing):
    """From `srmab plugins`: (plugin, parameter, what it takes), and (plugin, "", its kind)."""
    found = set()
    for indent, name, text in re.findall(r"^( {4})?([\w-]+) \((.*?)\)(?::|$)", listing, re.M):
        if not indent:
            plugin = name
        found.add((plugin, name if indent else "", text))
    return found


def keeps(now, then):
    """Whether a declaration is a released one, to which choices may have been added."""
    (takes, _, default), (took, _, old_default) = now[2].partition("; "), then[2].partition("; ")
    has_choices = set(took.split(", ")) <= set(takes.split(", "))
    return now[:2] == then[:2] and default == old_default and has_choices


def without(row, columns):
    return {column: cell for column, cell in row.items() if column not in columns}


class Released(Case):
    def pairs(self, expected, actual):
        """Each released row, with today's cut down to the released columns."""
        old, new = self.rows(EXPECTED / expected), self.rows(actual)
        self.assertEqual(len(new), len(old))
        return [(then, {column: now[column] for column in then}) for then, now in zip(old, new)]

    def assert_same_trials(self, scenario):
        self.srmab("run", scenario)
        name = Path(scenario).stem
        moved = defaultdict(list)
        for then, now in self.pairs(f"{name}.csv", f"results/{name}/trials.csv"):
            free = FROM_CHOICES if then["policy"] in MAY_MOVE else ()
            self.assertEqual(without(now, free), without(then, free))
            if free:
                row = tuple(without(then, (*free, "trial", "arm_days")).values())
                moved[row].append((float(then["benefit"]), float(now["benefit"])))
        for row, benefits in moved.items():
            self.assert_no_worse(row, benefits)

    def assert_no_worse(self, row, benefits):
        """Other choices meet other luck, so allow three standard errors; 0.5% for a lone trial."""
        gains = [now - then for then, now in benefits]
        if len(gains) > 1:
            slack = 3 * statistics.stdev(gains) / len(gains) ** 0.5 + 1e-9
        else:
            slack = 0.005 * benefits[0][0]
        self.assertGreaterEqual(statistics.mean(gains), -slack, row)


class Scenarios(Released):
    def test_they_keep_their_trials(self):
        for scenario in SCENARIOS:
            if scenario.stem != "plugins":
                with self.subTest(scenario.name):
                    self.assert_same_trials(scenario)

    def test_the_bound_is_no_looser(self):
        self.srmab("run", RELEASE / "searches.yaml")
        for then, now in self.pairs("searches-summary.csv", "results/searches/summary.csv"):
            ratio = float(now["bound_mean"]) / float(then["bound_mean"])
            self.assertLessEqual(ratio, 1.0001)
            # The released policies come within 0.6% of it, so one far lower is no bound.
            self.assertGreater(ratio, 0.99)

    def test_a_trial_keeps_its_events(self):
        self.srmab("run", RELEASE / "events.yaml", "--trial", 1, "--events", "trace.csv")
        for then, now in self.pairs("events-trace.csv", "trace.csv"):
            if then["policy"] == "exact" and then["score"]:
                self.assertLess(abs(float(now.pop("score")) - float(then.pop("score"))), 1e-6)
            self.assertEqual(now, then)

    def test_they_use_every_key_plugin_and_parameter(self):
        text = "".join(re.sub("#.*", "", path.read_text()) for path in SCENARIOS)
        wanted = [rf"\b{key}:" for key in KEYS]
        for plugin, parameter, _ in declarations((EXPECTED / "plugins.txt").read_text()):
            setting = rf"type: {plugin},[^}}]*\b{parameter}:"
            wanted.append(setting if parameter else rf"\b{plugin}\b")
        self.assertEqual([pattern for pattern in wanted if not re.search(pattern, text)], [])


class Plugins(Released):
    def test_ours_keep_their_names_parameters_and_defaults(self):
        released = declarations((EXPECTED / "plugins.txt").read_text())
        self.assertIn(("cohort", "every", "whole number from 0 to 100000000; default 0"), released)
        today = declarations(self.srmab("plugins").stdout)
        lost = [then for then in released if not any(keeps(now, then) for now in today)]
        self.assertEqual(lost, [])

    def assert_forms_keep_their_trials(self, library):
        shutil.copy(RELEASE / "plugins.yaml", ".")
        shutil.copytree(RELEASE / "tables", "tables")
        Path("plugins").mkdir()
        for form in FORMS:
            self.assertIn(form, Path("plugins.yaml").read_text())
            shutil.copy(TEST_PLUGINS / library, f"plugins/{form}.so")
        self.assert_same_trials("plugins.yaml")

    def test_released_source_on_todays_headers(self):
        self.assert_forms_keep_their_trials("forms.so")

    def test_built_on_the_released_headers(self):
        self.assert_forms_keep_their_trials("frozen_forms.so")


if __name__ == "__main__":
    unittest.main()
