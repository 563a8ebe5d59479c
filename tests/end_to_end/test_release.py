"""Holds today's program to what each release did. See fixtures/release-*/README.md."""

import re
import shutil
import statistics
import unittest
from collections import defaultdict
from pathlib import Path

from harness import SOURCE, TEST_PLUGINS, Case

FIXTURES = SOURCE / "tests/fixtures"

# Labels, and what may then differ. docs/compatibility.md gives the rule.
MAY_MOVE = ("lagrangian", "lagrangian-tuned", "lp_update", "lp_update-tuned", "ftva", "exact-close")
FROM_CHOICES = ("pulls", "reward", "benefit")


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


class Release:
    """The tests of every release. A subclass says what that one added."""

    number: int
    keys: str
    words = ""  # values of keys
    a_declaration: tuple
    solved_bounds = ()  # scenarios whose bound is a linear programme's value, and no search

    @property
    def folder(self):
        return FIXTURES / f"release-{self.number}"

    def scenarios(self, pattern):
        found = sorted(self.folder.glob(f"{pattern}.yaml"))
        self.assertTrue(found)
        return found

    def released_declarations(self):
        return declarations((self.folder / "expected/plugins.txt").read_text())

    def pairs(self, expected, actual):
        """Each released row, with today's cut down to the released columns."""
        old, new = self.rows(self.folder / "expected" / expected), self.rows(actual)
        self.assertEqual(len(new), len(old))
        return [(then, {column: now[column] for column in then}) for then, now in zip(old, new)]

    def assert_same_results(self, scenario):
        said = self.srmab("run", scenario).stderr
        self.assert_same_trials(scenario.stem)
        if (numbers := self.folder / f"expected/{scenario.stem}-numbers.csv").exists():
            self.assert_same_numbers(numbers, f"results/{scenario.stem}/trial_measures.csv")
        return said

    def assert_same_trials(self, name):
        moved = defaultdict(list)
        for then, now in self.pairs(f"{name}.csv", f"results/{name}/trials.csv"):
            free = FROM_CHOICES if then["policy"] in MAY_MOVE else ()
            self.assertEqual(without(now, free), without(then, free))
            if free:
                row = tuple(without(then, (*free, "trial", "arm_days")).values())
                moved[row].append((float(then["benefit"]), float(now["benefit"])))
        for row, benefits in moved.items():
            self.assert_no_worse(row, benefits)

    def assert_same_numbers(self, expected, actual):
        """A measure may come to give more numbers."""
        old = self.rows(expected)
        names = {row["measure"] for row in old}
        new = [row for row in self.rows(actual) if row["measure"] in names]
        self.assertEqual([{column: row[column] for column in old[0]} for row in new], old)

    def assert_no_worse(self, row, benefits):
        """Other choices meet other luck, so allow three standard errors; 0.5% for a lone trial."""
        gains = [now - then for then, now in benefits]
        if len(gains) > 1:
            slack = 3 * statistics.stdev(gains) / len(gains) ** 0.5 + 1e-9
        else:
            slack = 0.005 * benefits[0][0]
        self.assertGreaterEqual(statistics.mean(gains), -slack, row)

    def test_scenarios_keep_their_results(self):
        for scenario in self.scenarios("*"):
            if not scenario.stem.startswith("plugins"):
                with self.subTest(scenario.name):
                    self.assert_same_results(scenario)

    def test_the_bound_is_no_looser(self):
        for scenario in self.scenarios("searches*"):
            self.srmab("run", scenario)
            name = scenario.stem
            for then, now in self.pairs(f"{name}-summary.csv", f"results/{name}/summary.csv"):
                ratio = float(now["bound_mean"]) / float(then["bound_mean"])
                self.assertLessEqual(ratio, 1.0001, name)
                # A search ends close to the least bound, so one far lower is no bound.
                self.assertGreater(ratio, 0.9999 if name in self.solved_bounds else 0.99, name)

    def test_a_trial_keeps_its_events(self):
        for scenario in self.scenarios("events*"):
            self.srmab("run", scenario, "--trial", 1, "--events", "trace.csv")
            for then, now in self.pairs(f"{scenario.stem}-trace.csv", "trace.csv"):
                if then["policy"] == "exact" and then["score"]:
                    self.assertLess(abs(float(now.pop("score")) - float(then.pop("score"))), 1e-6)
                self.assertEqual(now, then)

    def test_scenarios_use_every_key_plugin_and_parameter(self):
        so_far = [path for number in range(1, self.number + 1)
                  for path in FIXTURES.glob(f"release-{number}/*.yaml")]
        own, text = ("".join(re.sub("#.*", "", path.read_text()) for path in paths)
                     for paths in (self.scenarios("*"), so_far))
        wanted = [(rf"\b{key}:", own) for key in self.keys.split()]
        wanted += [(rf"\b{word}\b", own) for word in self.words.split()]
        for plugin, parameter, _ in self.released_declarations():
            setting = rf"type: {plugin},[^}}]*\b{parameter}:"
            wanted.append((setting if parameter else rf"\b{plugin}\b(?!:)", text))
        self.assertEqual([each for each, where in wanted if not re.search(each, where)], [])

    def test_our_plugins_keep_their_names_parameters_and_defaults(self):
        released = self.released_declarations()
        self.assertIn(self.a_declaration, released)
        today = declarations(self.srmab("plugins").stdout)
        lost = [then for then in released if not any(keeps(now, then) for now in today)]
        self.assertEqual(lost, [])

    def install(self, source, library, folder):
        """A library of forms is the plugin that its file is named after."""
        text = (SOURCE / f"tests/frozen_abi/{self.number}" / source).read_text()
        forms = re.findall(r'(?: name(?:\[\])?|SHARED, \.name) = "(\w+)"', text)
        used = "".join(path.read_text() for path in self.scenarios("plugins*"))
        Path(folder).mkdir()
        for form in forms:
            self.assertRegex(used, rf"\b{form}\b")
            shutil.copy(TEST_PLUGINS / library, f"{folder}/{form}.so")

    def assert_forms_keep_their_results(self, prefix):
        """Returns what the runs said."""
        shutil.copytree(self.folder / "tables", "tables")
        self.install("forms.cpp", f"{prefix}forms_{self.number}.so", "plugins")
        copies = [Path(shutil.copy(path, ".")) for path in self.scenarios("plugins*")]
        return "".join(map(self.assert_same_results, copies))

    def test_released_source_on_todays_headers(self):
        self.assert_forms_keep_their_results("")

    def test_built_on_the_released_headers(self):
        self.assert_forms_keep_their_results("frozen_")


class Release1(Release, Case):
    number = 1
    keys = """name description days trials seed budget fraction lifetime min max initial_belief
        discount observation dropout arrivals population policies label reference upper_bound
        index_study arms horizon plugin_path sweep forward_share min_index_ratio file draw effect
        groups weight alpha beta p01 p11 p01_passive p11_passive p01_active p11_active encoding
        delimiter decimal date_order"""
    a_declaration = ("cohort", "every", "whole number from 0 to 100000000; default 0")


class Release2(Release, Case):
    number = 2
    keys = """budget_rule measures seen_on_arrival told noise answer misreport bad good group_column
        features told_p01_passive told_p11_passive told_p01_active told_p11_active actions
        transitions rewards cost costs model start"""
    words = """at_most exactly resting truth group_mean population_mean columns shuffled same_row
        in_proportion tabular space nash"""
    a_declaration = ("prob_fair", "floor", "number from 0 to 1; default 0.1")
    solved_bounds = ("searches", "searches-steady")

    def assert_forms_keep_their_results(self, prefix):
        self.install("version_2.c", f"{prefix}version_2.so", "c")
        said = super().assert_forms_keep_their_results(prefix)
        self.assertEqual([said.count(f"a warning from {who}") for who in ("a form", "C")], [1, 1])
        refusals = [("plugins", 13, "thirteen"), ("plugins-rows", 14, "fourteen"),
                    ("plugins-rows", 15, "fifteen"), ("plugins", 16, "sixteen")]
        for scenario, days, reason in refusals:
            self.assert_error(["run", f"{scenario}.yaml", "--set", f"days={days}"], reason)

    def test_a_trial_keeps_its_arms(self):
        for scenario in self.scenarios("events*"):
            self.srmab("run", scenario, "--trial", 1, "--arms", "arms.csv")
            for then, now in self.pairs(f"{scenario.stem}-arms.csv", "arms.csv"):
                self.assertEqual(now, then)

    def test_its_stores_keep_their_warnings(self):
        """test_store.py compares the files that merge and report write from them."""
        shutil.copytree(FIXTURES / "format-2-released/stores", "old")
        warning = "prob_fair: on some days the budget is below floor times the arms present"
        for command in ("merge", "report"):
            self.assertEqual(self.srmab(command, "old").stderr.count(warning), 1)
        self.assertIn(warning, Path("old/report.html").read_text())


if __name__ == "__main__":
    unittest.main()
