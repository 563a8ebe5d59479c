import shutil
import unittest
from pathlib import Path

from harness import OUR_PLUGINS, SOURCE, TEST_PLUGINS, Case, ran_and_reused, rows_of

FAULTY = TEST_PLUGINS / "faulty.so"
VERSION_1 = TEST_PLUGINS / "version_1.so"
USERS_MYOPIC = TEST_PLUGINS / "users_myopic.so"
USERS_POISSON = TEST_PLUGINS / "users_poisson.so"
FAULTS_OF_A_DAY = {
    "throw": "the kettle is empty",
    "crash": "segmentation fault",
    "abort": "aborted",
    "exit": "called exit()",
    "nan": "NaN",
    "impossible": "p11_active 1.4, which must be from 0 to 1",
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
        for original in (VERSION_1, USERS_MYOPIC):
            shutil.copy(original, "one.so")
            shutil.copy(original, "two.so")
            self.assert_error(["plugins", "--plugin-path", "."], "one.so", "two.so")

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


class Namesakes(Case):
    """The user's plugins are policies that never pull."""

    def pulls(self, policy):
        rows = self.rows("results/s/trials.csv")
        return sum(int(row["pulls"]) for row in rows if row["policy"] == policy)

    def test_the_users_runs_and_inherits_no_trials(self):
        self.srmab("run", self.scenario())
        ours = self.result_bytes()
        self.assertGreater(self.pulls("myopic"), 0)
        run = self.srmab("run", "s.yaml", "--plugin-path", USERS_MYOPIC)
        self.assertEqual((ran_and_reused(run), self.pulls("myopic")), ((6, 6), 0))
        self.assertEqual(ran_and_reused(self.srmab("run", "s.yaml")), (0, 12))
        self.assertEqual(self.result_bytes(), ours)

    def test_the_note_comes_once_however_often_it_is_found(self):
        paths = [str(USERS_MYOPIC), str(OUR_PLUGINS), str(USERS_MYOPIC)]
        files = [self.scenario(file, plugin_path=paths) for file in ("s.yaml", "t.yaml")]
        self.assertEqual(self.srmab("run", *files).stderr.count("srmab's own"), 1)
        self.assertEqual(self.pulls("myopic"), 0)

    def test_in_the_other_commands(self):
        def output(*words):
            finished = self.srmab(*words, variables={"SRMAB_PLUGIN_PATH": str(USERS_MYOPIC)})
            self.assertEqual(finished.stderr.count("takes the place of srmab's own"), 1)
            return finished.stdout

        plan = ["plan", SOURCE / "scenarios/records/roster.csv", "--today", "2025-06-30"]
        plan += ["--budget", 3, "--policy", "myopic"]
        self.assertEqual(len(rows_of(self.srmab(*plan).stdout)), 3)
        self.assertEqual(rows_of(output(*plan)), [])
        listing = output("plugins")
        self.assertIn("/users_myopic.so", listing)
        self.assertNotIn("/myopic.so", listing)
        self.assertIn("The plugin passed", output("check-plugin", USERS_MYOPIC, "--timeout", 100))
        self.assertEqual(self.srmab("check-plugin", OUR_PLUGINS / "none.so").stderr, "")

    def test_across_kinds_each_serves_as_its_own(self):
        self.scenario(policies=["poisson", "myopic"], plugin_path=str(USERS_POISSON))
        self.assertEqual(self.srmab("run", "s.yaml").stderr.count("shares its name"), 1)
        self.assertEqual(self.pulls("poisson"), 0)
        self.assertGreater(self.pulls("myopic"), 0)
        listing = self.srmab("plugins", "poisson", "--plugin-path", USERS_POISSON).stdout
        self.assertRegex(listing, r"(?s)poisson \(policy\).*poisson \(arrival process\)")
        self.srmab("check-plugin", USERS_POISSON, "--timeout", 100)

    def test_a_new_plugin_may_take_our_name_but_not_the_users(self):
        taken = {"SRMAB_PLUGIN_PATH": str(USERS_MYOPIC)}
        self.assert_error(["new-plugin", "policy", "myopic"], "is taken", variables=taken)
        for name, library in (("myopic", USERS_MYOPIC), ("poisson", USERS_POISSON)):
            self.assertIn("srmab's own", self.srmab("new-plugin", "policy", name).stderr)
            Path(name, "build").mkdir()
            shutil.copy(library, f"{name}/build")
            self.srmab("run", f"{name}/scenario.yaml", "--set", "trials=1")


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
        for name in ("../up", "a b", "all", '"'):
            self.assert_error(["new-plugin", "policy", name], name)
        self.assertEqual(list(Path().iterdir()), [])


if __name__ == "__main__":
    unittest.main()
