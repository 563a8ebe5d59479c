"""What an author needs of the figures and of summary.tex, and the options that shape them."""

import re
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import Case, snapshot
from test_report import Page, drawn_text

FOLDER = Path("results/s")
FIGURES = FOLDER / "figures"
SVG = "{http://www.w3.org/2000/svg}"


def level_places(svg, *texts):
    """How far along x each of these texts stands."""
    places = {}
    for group in ElementTree.parse(svg).iter(f"{SVG}g"):
        if group.get("text-anchor") == "middle":
            x = re.match(r"translate\(([\d.]+)", group.get("transform"))[1]
            places["".join(group.itertext()).strip()] = float(x)
    return [places[text] for text in texts]


class Figures(Case):
    def report(self, *words, **changes):
        self.srmab("run", self.scenario(**changes))
        return self.srmab("report", FOLDER, *words)

    def series(self, stem):
        return {row["series"] for row in self.rows(FIGURES / f"{stem}.csv")}

    def test_a_pdf_is_a_column_wide_unless_told_otherwise(self):
        sweep = [{"lifetime": [2, 3]}, {"budget": [1, 2, 3]}]
        for words, inches in (([], 3.3), (["--width", "7"], 7), (["--width", "2"], 2)):
            self.report(*words, sweep=sweep)
            for pdf in FIGURES.glob("*.pdf"):
                points = re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", pdf.read_bytes())[1]
                self.assertAlmostEqual(float(points), 72 * inches, delta=1)

    def test_a_log_scale_is_rare_and_says_so(self):
        # The ticks are evenly spaced on the scale that is expected, and on no other.
        for words, values, ticks in (
            ([], [1, 2, 5, 40], [10, 20, 30]),
            ([], [1, 20, 400], [1, 20, 400]),
            (["--log-x"], [1, 5, 25], [1, 5, 25]),
            (["--linear-x"], [1, 2, 20, 400], [100, 200, 300]),
        ):
            with self.subTest(words=words, values=values):
                self.report(*words, sweep=[{"budget": values}])
                svg = FIGURES / "benefit.svg"
                self.assertEqual("budget a day, log scale" in drawn_text(svg), ticks == values)
                low, middle, high = level_places(svg, *map(str, ticks))
                self.assertAlmostEqual(middle, (low + high) / 2, delta=0.2)

    def test_comparisons_leave_out_who_never_pulls_and_close_up_on_the_best(self):
        self.report(policies=["none", "random", "logistic", "exact"], sweep=[{"budget": [3, 5]}])
        for stem in ("benefit", "benefit_pct", "difference", "regret"):
            self.assertEqual(self.series(stem) - {"exact"}, {"random", "logistic"})
        self.assertEqual(self.series("close_up"), {"logistic", "exact"})
        self.assertIn("none", self.series("share_good"))
        self.assertIn("'none' never pulls", Page(FOLDER / "report.html").text)

    def test_policies_are_chosen_without_changing_their_numbers(self):
        policies = ["none", "random", "myopic", "exact"]
        self.report(policies=policies, sweep=[{"budget": [3, 5]}])
        before = [row for row in self.rows(FIGURES / "benefit_pct.csv")
                  if row["series"] == "myopic"]
        self.srmab("report", FOLDER, "--policy", "myopic", "--policy", "none")
        self.assertEqual(self.rows(FIGURES / "benefit_pct.csv")[2:], before)
        self.assertEqual(self.series("benefit_pct"), {"none", "myopic"})
        self.assertNotIn("random", Page(FOLDER / "report.html").text.split("per_day")[0])
        self.assertNotIn("random", (FOLDER / "summary.tex").read_text())

    def test_titles_replace_keys_in_figures_and_the_table_but_not_in_data(self):
        self.report(budget={"fraction": 0.1}, sweep=[{"budget.fraction": [0.1, 0.2]}],
                    policies=[{"type": "myopic", "label": "a=b"}, "exact"])
        self.assertIn("budget (share of arms present)", drawn_text(FIGURES / "benefit.svg"))
        data = [(FIGURES / name).read_bytes() for name in ("benefit.csv", "regret.csv")]
        self.srmab("report", FOLDER, "--title", "budget.fraction=k=`id`", "--title", "a=b=Greedy",
                   "--title", "benefit=Days won")
        for title in ("k=`id`", "Greedy", "Days won"):
            self.assertIn(title, drawn_text(FIGURES / "benefit.svg"))
        self.assertIn("{Greedy} &", (FOLDER / "summary.tex").read_text())
        self.assertEqual([(FIGURES / name).read_bytes() for name in ("benefit.csv", "regret.csv")],
                         data)

    def test_arms_present_take_one_panel(self):
        for axis, names in (({"lifetime": [2, 3, 4]}, 3), ({"budget": [2, 3, 4]}, 0)):
            self.report(sweep=[axis], days=501, trials=1)
            words = drawn_text(FIGURES / "arms_present.svg").split()
            self.assertEqual(words.count("="), names)
            self.assertEqual(words.count("400"), 1)  # each panel would have this tick of days

    def test_only_numbers_are_joined_by_lines(self):
        for axis, is_joined in (({"budget": [2, 3]}, True),
                                ({"observation": ["on_pull", "full"]}, False)):
            self.report(sweep=[axis])
            dashed = "stroke-dasharray" in (FIGURES / "benefit.svg").read_text()  # as myopic is
            self.assertEqual(dashed, is_joined)

    def test_the_latex_table_holds_the_summary_with_its_labels_escaped(self):
        self.report(policies=[{"type": "myopic", "label": "[a]_&%#$\\{x}^~<\n--"}, "exact"],
                    sweep=[{"lifetime": [3]}])
        lines = (FOLDER / "summary.tex").read_text().splitlines()
        self.assertEqual([line for line in lines if line.endswith("rule")],
                         [r"\toprule", r"\midrule", r"\bottomrule"])
        self.assertIn("lifetime (days) = 3", lines[-5])
        label, *cells = lines[-4].split(" & ")
        self.assertEqual(label, r"{[a]\_\&\%\#\$\textbackslash{}\{x\}\textasciicircum{}"
                                r"\textasciitilde{}\textless{} -{}-{}}")
        row = self.rows(FOLDER / "summary.csv")[0]
        shown = re.findall(r"[\d.]+", " ".join(cells))
        columns = ("benefit_mean", "benefit_se", "benefit_pct", "benefit_pct_se")
        for number, column in zip(shown, columns, strict=True):
            self.assertAlmostEqual(float(number), float(row[column]), delta=0.005)

    def test_a_bad_option_is_named_and_changes_nothing(self):
        self.report(sweep=[{"budget": [0, 3]}])
        before = snapshot(FOLDER)
        for words, message in (
            (["--policy", "exakt"], "did you mean 'exact'"),
            (["--title", "budgit=x"], "did you mean 'budget'"),
            (["--title", "budget"], "KEY=TEXT"),
            (["--title", "budget=a", "--title", "budget=b"], "twice"),
            (["--width", "0"], "--width"),
            (["--log-x", "--linear-x"], "not both"),
            (["--log-x"], "'budget' is swept to 0"),
        ):
            self.assert_error(["report", FOLDER, *words], message)
        self.assertEqual(snapshot(FOLDER), before)
        self.assertIn("--log-x does nothing", self.report("--log-x").stderr)


if __name__ == "__main__":
    unittest.main()
