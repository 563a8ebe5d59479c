"""Installs the package in an empty virtual environment. Needs PyPI, and builds the engine anew."""

import os
import re
import shutil
import sys
import tomllib
import unittest
from pathlib import Path

import manual
from harness import SOURCE, Case

TOOLS = SOURCE / "build/venv/bin"  # tools/wheel.sh makes it
# The files of every library that the process has loaded, once it has loaded the plugins.
LOADED = """
import sys, srmab.__main__
sys.argv = ["srmab", "plugins"]
srmab.__main__.main()
print(open("/proc/self/maps").read())
"""

# A script's run, whose engine is in a child process.
RUN = "import sys, srmab; print(srmab.__file__); print(srmab.run(sys.argv[1]))"
# Words from the licence of each library that is compiled in.
COMPILED_IN = {
    "Boost": "Boost Software License",
    "Eigen": "Mozilla Public License",
    "Highway": "TERMS AND CONDITIONS FOR USE",
    "nanobind": "Redistribution and use",
    "nlohmann-json": "Permission is hereby granted",
    "robin-map": "Permission is hereby granted",
}


class Pip(Case):
    def shell(self, script, *words):
        variables = {"PATH": f"{Path('my venv/bin').resolve()}:{os.environ['PATH']}"}
        return self.call("bash", "-ec", script, "-", *words, variables=variables).stdout

    def assert_works(self, editable=False):
        [package] = Path("my venv").resolve().glob("lib/*/site-packages/srmab")
        modules = SOURCE / "engine/python/srmab" if editable else package
        self.assertTrue((modules / "py.typed").exists())
        output = self.shell('python -c "$1" "$2"', RUN, self.scenario())
        self.assertIn(f"{modules}/__init__.py\n", output)
        self.assertIn("myopic", output)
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

    def assert_has_licences(self, wheel):
        # Unpacking checks each file against RECORD.
        self.call(TOOLS / "wheel", "unpack", "--dest", "unpacked", wheel)
        [top] = Path("unpacked").iterdir()
        [licences] = top.glob("*.dist-info/licenses")
        grafted = {re.sub(r"-\w{8}\..*", "", file.name): "" for file in top.glob("srmab.libs/*")}
        expected = grafted | COMPILED_IN | {"libClp": "Eclipse Public License"}
        self.assertCountEqual([folder.name for folder in licences.iterdir()], expected)
        for library, words in expected.items():
            texts = {file.name: file.read_text() for file in (licences / library).iterdir()}
            text = "".join(texts.values())
            self.assertRegex(text, "(?i)copyright", library)
            self.assertTrue(words in text, library)
            self.assertLessEqual({*re.findall(r"common-licenses/([\w.-]*\w)", text)}, {*texts})

        # The name is that of Debian's library, but the hash is not.
        shutil.rmtree(licences)
        [clp] = top.glob("srmab.libs/libClp-*")
        clp.rename(clp.with_name("libClp-00000000." + clp.name.partition(".")[2]))
        refused = self.call(TOOLS / "python", SOURCE / "tools/wheel_licences.py", top, status=1)
        self.assertIn("holds libClp, whose licence cannot be found", refused.stderr)

    def test_editable_then_the_source_then_the_wheel(self):
        os.environ.setdefault("SKBUILD_BUILD_DIR", os.path.abspath("build"))
        os.environ.setdefault("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
        self.call(sys.executable, "-m", "venv", "my venv")
        # With nanobind in one place, the second build compiles nothing. The wheel's is isolated.
        project = tomllib.loads((SOURCE / "pyproject.toml").read_text())
        self.shell('pip install "$@"', *project["build-system"]["requires"])
        self.shell('pip install --no-build-isolation --editable "$1"', SOURCE)
        self.assert_works(editable=True)
        self.shell('pip install --no-build-isolation "$1"', SOURCE)
        self.assert_works()

        self.call(SOURCE / "tools/wheel.sh", "wheels", variables={"PYTHON": sys.executable})
        [wheel] = Path("wheels").iterdir()
        self.assert_has_licences(wheel)
        self.shell('pip install --force-reinstall --no-deps "$1"', wheel)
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
