"""The guards of the build itself."""

import json
import unittest
from pathlib import Path

from harness import SOURCE, Case


class Build(Case):
    def test_a_module_includes_only_those_that_it_uses(self):
        for folder in ("low", "mine", "high"):
            Path(folder).mkdir()
            Path(folder, "x.hpp").touch()
        check = ["cmake", "-DFOLDER=mine", "-DUSES=low", "-P", SOURCE / "engine/check_arrows.cmake"]
        for header in ('"low/x.hpp"', '"mine/x.hpp"', "<vector>", "<srmab/plugin.hpp>"):
            Path("mine/y.cpp").write_text(f"#include {header}\n")
            self.call(*check)
        for header in ('"high/x.hpp"', "<high/x.hpp>", '"x.hpp"', '"../high/x.hpp"'):
            Path("mine/y.cpp").write_text(f"#include {header}\n")
            self.assertIn("y.cpp", self.call(*check, status=1).stderr)

    def test_flags_reach_a_folder_that_was_configured_before(self):
        script = 'source "$1"; build_folder=build configure -DSRMAB_TESTS=OFF'
        for flags, is_strict in (("", False), ("-Werror", True)):
            self.call("bash", "-c", script, "-", SOURCE / "tools/common.sh",
                      variables={"CXXFLAGS": flags})
            compiles = json.loads(Path("build/compile_commands.json").read_text())
            self.assertEqual({"-Werror" in each["command"] for each in compiles}, {is_strict})


if __name__ == "__main__":
    unittest.main()
