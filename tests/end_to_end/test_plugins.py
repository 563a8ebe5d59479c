import shutil
import unittest
from pathlib import Path

from harness import OUR_PLUGINS, SOURCE, TEST_PLUGINS, Case

FAULTY = TEST_PLUGINS / "faulty.so"
VERSION_1 = TEST_PLUGINS / "version_1.so"
FAULTS_OF_A_DAY = {
    "throw": "the kettle is empty",
    "crash": "segmentation fault",
    "abort": "aborted",
    "exit": "called exit()",
    "nan": "NaN",
    "absent": "absent arm",
    "twice": "twice",
    "overspend": "overspent the budget",
}


class Finding(Case):
    def test_by_flag_variable_or_scenario_and_never_unasked(self):
        shutil.copy(VERSION_1, ".")
        run = ["run", self.scenario(policies=["version_1"])]
        self.assert_error(run, "unknown policy 'version_1'", variables={"SRMAB_PLUGIN_PATH": ":"})
        self.srmab(*run, "--plugin-path", ".")
        self.srmab(*run, variables={"SRMAB_PLUGIN_PATH": f"{FAULTY}:."})
        Path("below").mkdir()
        self.srmab("run", self.scenario("below/s.yaml", policies=["version_1"], plugin_path=".."))

    def test_two_of_one_name_are_both_named(self):
        shutil.copy(OUR_PLUGINS / "myopic.so", "copy.so")
        self.assert_error(["plugins", "--plugin-path", "."], "copy.so", "myopic.so")

    def test_the_listing_comes_from_the_declaration(self):
        listing = self.srmab("plugins", "version_1", "--plugin-path", VERSION_1).stdout
        for part in ("scale (number from 1 to 8; default 2)", "multiplies scores", "version_1.so"):
            self.assertIn(part, listing)
        self.scenario(policies=[{"type": "version_1", "scale": 9}], plugin_path=str(VERSION_1))
        self.assert_error(["run", "s.yaml"], "s.yaml:", "scale", "8")

    def test_a_bad_library_is_refused_by_cause(self):
        Path("text.so").write_text("int main() {}")
        for file, cause in {
            "text.so": "not a shared library",
            TEST_PLUGINS / "no_entry.so": "srmab_plugin_entry is missing",
            TEST_PLUGINS / "missing_symbol.so": "never_defined",
            TEST_PLUGINS / "newer_abi.so": "newer ABI",
        }.items():
            with self.subTest(cause):
                self.assert_error(["run", self.scenario(), "--plugin-path", file], file, cause)
                self.assert_error(["check-plugin", file], file, cause)


class Faults(Case):
    def test_a_fault_names_its_place_and_the_command_that_replays_it(self):
        for fault, cause in FAULTS_OF_A_DAY.items():
            with self.subTest(fault):
                policy = {"type": "faulty", "label": "it's $mine", "fault": fault}
                self.scenario("a b.yaml", policies=["myopic", policy], sweep=[{"budget": [0, 5]}])
                words = ["run", "a b.yaml", "--plugin-path", FAULTY, "--threads", 1]
                message = self.assert_error(words, "'faulty'", "trial 0 on day 3", cause, status=1)
                replayed = self.call("sh", "-c", message.splitlines()[-1], status=1)
                self.assertEqual(replayed.stderr, message)

    def test_a_fault_of_an_arrival_process(self):
        self.scenario(arrivals="negative", plugin_path=str(TEST_PLUGINS / "negative_count.so"))
        self.assert_error(["run", "s.yaml"], "'negative'", "day 2", "-1", "--trial", status=1)

    def test_check_plugin_finds_each_fault(self):
        faults = FAULTS_OF_A_DAY | {
            "hang": "hangs",
            "unrepeatable": "differ between equal runs",
            "shared": "shared between trials",
        }
        for fault, finding in faults.items():
            with self.subTest(fault):
                words = ["--set", f"fault={fault}", "--timeout", 0.5 if fault == "hang" else 100]
                self.assertIn(finding, self.srmab("check-plugin", FAULTY, *words, status=1).stdout)

    def test_our_plugins_pass(self):
        files = list(OUR_PLUGINS.glob("*.so"))
        self.assertEqual(len(files), len(list(SOURCE.glob("plugins/*/*.cpp"))))
        for file in [*files, VERSION_1]:
            with self.subTest(file.name):
                report = self.srmab("check-plugin", file, "--timeout", 100).stdout
                self.assertRegex(report, r"an arm-day costs [\d.]+ ns")


class FrozenAbi(Case):
    def test_the_version_1_plugin_chooses_as_myopic_does(self):
        self.scenario(policies=["version_1", "myopic"], lifetime={"min": 1, "max": 6}, dropout=0.1)
        self.srmab("run", "s.yaml", "--plugin-path", VERSION_1)
        rows = [row | {"policy": ""} for row in self.rows("results/s/trials.csv")]
        self.assertEqual(rows[:6], rows[6:])


class NewPlugin(Case):
    def test_it_never_overwrites(self):
        self.srmab("new-plugin", "policy", "mine")
        Path("mine/mine.cpp").write_text("my work")
        self.assert_error(["new-plugin", "arrivals", "mine"], "already exists")
        self.assertEqual(Path("mine/mine.cpp").read_text(), "my work")

    def test_names_that_would_not_work_are_refused(self):
        for name in ("../up", "a b", "exact", "all", '"'):
            self.assert_error(["new-plugin", "policy", name], name)
        self.assertEqual(list(Path().iterdir()), [])


if __name__ == "__main__":
    unittest.main()
