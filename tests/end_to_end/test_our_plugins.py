"""Every plugin that we ship, through check-plugin."""

import re
import unittest
from pathlib import Path

from harness import OUR_PLUGINS, SOURCE, Case
from test_plugins import VERSION_1


class OurPlugins(Case):
    def test_they_pass(self):
        files = list(OUR_PLUGINS.glob("*.so"))
        sources = "".join(path.read_text() for path in SOURCE.glob("plugins/**/*.cpp"))
        self.assertEqual(len(files), len(re.findall(r"^SRMAB_\w+\(", sources, re.MULTILINE)))
        Path("t.csv").write_text("signal,match,p01_passive,p11_passive,p01_active,p11_active\n"
                                 "0.5,0.2,0.1,0.6,0.4,0.9\n")
        scenario = self.scenario(population={"type": "table", "file": "t.csv",
                                             "features": list(self.rows("t.csv")[0])})
        needs = {"downloads": ["--scenario", scenario], "rescue": ["--scenario", scenario],
                 "greatest": ["--set", "column=horizon"]}
        for file in [*files, VERSION_1]:
            with self.subTest(file.name):
                report = self.srmab("check-plugin", file, "--timeout", 100,
                                    *needs.get(file.stem, [])).stdout
                self.assertRegex(report, r"an arm-day costs [\d.]+ ns")


if __name__ == "__main__":
    unittest.main()
