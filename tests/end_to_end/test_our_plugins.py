"""Every plugin that we ship, through check-plugin."""

import unittest

from harness import OUR_PLUGINS, SOURCE, Case
from test_plugins import VERSION_1


class OurPlugins(Case):
    def test_they_pass(self):
        files = list(OUR_PLUGINS.glob("*.so"))
        self.assertEqual(len(files), len(list(SOURCE.glob("plugins/*/*.cpp"))))
        for file in [*files, VERSION_1]:
            with self.subTest(file.name):
                report = self.srmab("check-plugin", file, "--timeout", 100).stdout
                self.assertRegex(report, r"an arm-day costs [\d.]+ ns")


if __name__ == "__main__":
    unittest.main()
