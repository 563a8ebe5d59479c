"""Installs the package in an empty virtual environment. Needs PyPI, and builds the engine anew."""

import os
import re
import sys
import unittest
from pathlib import Path

import manual
from harness import SOURCE, Case

# The files of every library that the process has loaded, once it has loaded the plugins.
LOADED = """
import sys, srmab.__main__
sys.argv = ["srmab", "plugins"]
srmab.__main__.main()
print(open("/proc/self/maps").read())
"""


class Pip(Case):
    def shell(self, script, *words):
        variables = {"PATH": f"{Path('my venv/bin').resolve()}:{os.environ['PATH']}"}
        return self.call("bash", "-ec", script, "-", *words, variables=variables).stdout

    def assert_works(self):
        [package] = Path("my venv").resolve().glob("lib/*/site-packages/srmab")
        self.assertTrue((package / "py.typed").exists())
        version = self.shell("pip show srmab | sed -n 's/^Version: //p'").strip()
        self.assertIn(version, self.shell("srmab --version").split())
        headline = package / "_prefix/share/srmab/scenarios/headline.yaml"
        output = self.shell('srmab run "$1"', headline)
        self.assertEqual(manual.lines_not_printed(SOURCE / "README.md", output), [])
        for flag in ("", "--python"):
            advice = self.shell(f"srmab new-plugin policy mine {flag}")
            self.shell("\n".join(re.findall(r"^  (.*)", advice, re.MULTILINE)))
            self.assertIn("\nmine,", Path("mine/results/mine/summary.csv").read_text())
            self.shell("rm -rf mine results")

    def test_the_source_and_then_the_wheel(self):
        self.call(sys.executable, "-m", "venv", "my venv")
        self.shell('pip install "$1"', SOURCE)
        self.assert_works()

        self.call(SOURCE / "tools/wheel.sh", "wheels", variables={"PYTHON": sys.executable})
        self.shell("pip install --force-reinstall --no-deps wheels/*.whl")
        self.assert_works()
        maps = self.shell('python -c "$1"', LOADED)
        for library, folder in (("srmab_index", "lib"), ("Clp", "srmab.libs")):
            files = set(re.findall(rf"[^/]+/lib{library}\b.*", maps))
            self.assertEqual([Path(file).parent.name for file in files], [folder])

    def test_missing_libraries_are_named_together(self):
        hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("hwy", "TBB")]
        errors = self.call("cmake", "-S", SOURCE, "-B", "build", *hidden, status=1).stderr
        self.assertIn("apt install libhwy-dev libtbb-dev\n", errors)
        self.assertIn("conda-forge cxx-compiler libhwy tbb-devel\n", errors)


if __name__ == "__main__":
    unittest.main()
