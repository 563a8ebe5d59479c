import os
import re
import shutil
import unittest
from pathlib import Path

import manual
from harness import BUILD, SOURCE, Case

README = SOURCE / "README.md"


class Installed(Case):
    """Works from a prefix that was moved after installing, to a path with spaces."""

    def setUp(self):
        super().setUp()
        self.call("cmake", "--install", BUILD, "--prefix", Path("first").resolve())
        self.prefix = Path("first").rename("a new home").resolve()

    def shell(self, script, **variables):
        variables["PATH"] = f"{self.prefix}/bin:{os.environ['PATH']}"
        return self.call("bash", "-ec", script, variables=variables).stdout

    def test_the_headline_prints_what_the_readme_shows(self):
        output = self.shell(f"srmab run '{self.prefix}/share/srmab/scenarios/headline.yaml'")
        self.assertEqual(manual.lines_not_printed(README, output), [])
        self.assertIn(f"{self.prefix}/lib/srmab/plugins/exact.so", self.shell("srmab plugins"))

    def test_the_tutorials_print_what_they_show(self):
        for page in (SOURCE / f"docs/{name}.md" for name in ("plugins", "tabular", "measures")):
            with self.subTest(page.name):
                output = self.shell(manual.script(page))
                self.assertEqual(manual.lines_not_printed(page, output), [])

    def test_a_new_plugin_runs_by_the_commands_that_it_prints(self):
        for kind, compiler in (("policy", "clang++"), ("arrivals", "g++"), ("measure", "g++"),
                               ("world", "g++")):
            with self.subTest(kind):
                advice = self.shell(f"srmab new-plugin {kind} my-{kind}")
                self.shell("\n".join(re.findall(r"^  (.*)", advice, re.MULTILINE)), CXX=compiler)
                file, part = ("summary", f"\nmy-{kind},")
                if kind == "measure":
                    file, part = ("measures", "\nexact,on_target,,50,0.")
                if kind == "world":
                    part = "\ngreatest,50,"
                self.assertIn(part, Path(f"my-{kind}/results/my-{kind}/{file}.csv").read_text())

    def test_the_policy_in_the_readme_passes_the_check(self):
        [source] = manual.blocks(README, "cpp")
        self.shell("srmab new-plugin policy mine")
        Path("mine/mine.cpp").write_text(source)
        steps = "cd mine; cmake -B build; cmake --build build; srmab check-plugin build/mine.so"
        self.assertIn("The plugin passed", self.shell(steps))

    def test_the_world_in_the_manual_is_the_twin_of_a_new_one(self):
        [source] = manual.blocks(SOURCE / "docs/worlds.md", "cpp")
        self.shell("srmab new-plugin world fading")
        steps = "cd fading; cmake -B build; cmake --build build; srmab run scenario.yaml --trial 3"
        first = self.shell(steps).splitlines()[-3:]
        Path("fading/fading.cpp").write_text(source)
        self.assertEqual(self.shell(steps).splitlines()[-3:], first)

    def test_the_sdk_includes_only_itself_and_the_standard_library(self):
        headers = "".join(path.read_text() for path in self.prefix.glob("include/**/*.h*"))
        folders = set(re.findall(r'#include [<"](\w+)/', headers))
        self.assertEqual(folders, {"srmab"})


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs dpkg-dev")
class Package(Case):
    def test_it_names_its_libraries_and_runs(self):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
        [package] = Path().glob("srmab_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends").stdout
        for library in ("boost-program-options", "fmt", "hwy", "sqlite3", "tbb", "yaml-cpp"):
            self.assertIn("lib" + library, depends)
        self.call("dpkg-deb", "--extract", package, "root")
        run = self.call("root/usr/bin/srmab", "run", "root/usr/share/srmab/scenarios/headline.yaml")
        self.assertEqual(manual.lines_not_printed(README, run.stdout), [])


if __name__ == "__main__":
    unittest.main()
