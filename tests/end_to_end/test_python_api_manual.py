"""The Python in the README, the manual and the notebook, run as written."""

import json
import sys
import unittest
from pathlib import Path

import manual
from harness import SOURCE, Case


class Manual(Case):
    def python(self, *cells):
        Path("script.py").write_text("\n".join(cells))
        return self.call(sys.executable, "script.py", variables={"MPLBACKEND": "agg"}).stdout

    def test_the_page_prints_what_it_shows_and_draws_its_chart(self):
        pages = [SOURCE / "docs/python.md", SOURCE / "docs/gymnasium.md"]
        output = self.python(*(code for page in pages for code in manual.blocks(page, "python")))
        for page in pages:
            self.assertEqual(manual.lines_not_printed(page, output), [])
        self.assertTrue(Path("lifetime.png").read_bytes().startswith(b"\x89PNG"))
        [trial] = [
            row for row in self.rows("results/clinic/trials.csv")
            if (row["lifetime"], row["policy"], row["trial"]) == ("5", "urgent(cap=3)", "0")
        ]
        self.assertEqual(output.split()[-1], f"{float(trial['benefit']):.4f}")

    def test_the_notebook_runs_and_holds_no_outputs(self):
        cells = json.loads((SOURCE / "docs/python.ipynb").read_text())["cells"]
        self.assertEqual([cell for cell in cells if cell.get("outputs")], [])
        code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
        count = "import matplotlib.pyplot as plt; print(len(plt.get_fignums()))"
        self.assertEqual(self.python(*code, count), "2\n")

    def test_the_policy_in_the_readme_runs_and_passes_the_check(self):
        Path("scenarios").symlink_to(SOURCE / "scenarios")
        policy, run = manual.blocks(SOURCE / "README.md", "python")
        self.assertRegex(self.python(policy, run), r"\n *mine +50 ")
        Path("mine.py").write_text(policy)
        check = self.call(sys.executable, "-m", "srmab", "check-plugin", "mine.py")
        self.assertIn("The plugin passed", check.stdout)


if __name__ == "__main__":
    unittest.main()
