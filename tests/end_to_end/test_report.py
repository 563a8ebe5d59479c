import shutil
import statistics
import unittest
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

from harness import SOURCE, Case

AWKWARD_LABELS = [
    "`touch ran`", '"; system("touch ran"); "', "it's @a_b^c", "<b>&amp;</b>", "two\nlines",
    "../../up", "100% {\\alpha} \\", "=1+1", "Zoë $(touch ran)", "R&#xD team", "&#x41;", "\\U+0041",
]
ARM = {"p01_passive": 0.25, "p11_passive": 0.25, "p01_active": 0.5, "p11_active": 0.5}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(Path(path).read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def drawn_text(svg):
    texts = ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")
    return " ".join("".join(text.itertext()).strip() for text in texts)


class Report(Case):
    def report(self, **changes):
        notes = self.srmab("run", self.scenario(**changes)).stderr
        [folder] = Path("results").iterdir()
        self.assertIn("report", notes)
        self.srmab("report", folder)
        return folder

    def test_the_page_stands_alone_and_each_figure_has_its_files(self):
        folder = self.report(upper_bound=True)
        page = Page(folder / "report.html")
        for part in ("Paired differences", "Resolved scenario", "% of bound", "per_day"):
            self.assertIn(part, page.text)
        files = [link for link in page.links if not link.startswith(("data:", "#"))]
        self.assertEqual(len(files), 3 * sum(link.startswith("data:") for link in page.links))
        self.assertEqual({folder / file for file in files}, set(folder.glob("figures/[!.]*")))
        for pdf in folder.glob("figures/*.pdf"):
            self.assertEqual(pdf.read_bytes()[:4], b"%PDF")

    def test_a_figure_draws_the_summary_whatever_the_sweep(self):
        axes = [{"lifetime": [2, 5]}, {"observation": ["on_pull", "full"]}, {"budget": [0, 3]}]
        for count in range(4):
            with self.subTest(axes=count):
                folder = self.report(sweep=axes[:count])
                drawn = [row["y"] for row in self.rows(folder / "figures/benefit.csv")]
                means = [row["benefit_mean"] for row in self.rows(folder / "summary.csv")]
                self.assertEqual(sorted(drawn), sorted(means))

    def test_regret_ends_at_the_paired_difference_of_all_trials(self):
        folder = self.report(days=53, trials=31)  # 18 stages, of which the last is short
        trials = self.rows(folder / "trials.csv")
        gaps = [float(exact["benefit"]) - float(myopic["benefit"])
                for myopic, exact in zip(trials[:31], trials[31:])]
        drawn = self.rows(folder / "figures/regret.csv")
        self.assertEqual([(row["series"], int(row["x"])) for row in drawn],
                         [("myopic", day) for day in [*range(0, 53, 3), 53]])
        self.assertAlmostEqual(float(drawn[-1]["y"]), statistics.mean(gaps), places=4)
        t_30 = 2.042272
        self.assertAlmostEqual(float(drawn[-1]["error"]), t_30 * statistics.stdev(gaps) / 31**0.5,
                               places=4)
        self.assertIn("band is the 95% confidence", Page(folder / "report.html").text)

    def test_regret_by_each_day_is_that_of_the_trace(self):
        folder = self.report(trials=1, policies=["none", "myopic"], lifetime=2, observation="full",
                             population={"type": "groups", "groups": [ARM]})
        self.srmab("report", folder, "--policy", "none")
        self.srmab("run", "s.yaml", "--policy", "myopic", "--events", "e.csv")
        days = [int(row["day"]) for row in self.rows("e.csv")
                if row["pulled"] == "1" and row["horizon"] != "0"]
        drawn = self.rows(folder / "figures/regret.csv")
        self.assertEqual(len(drawn), 13)
        for row in drawn:
            # With these arms a pull before an arm's last day adds a quarter of a good day.
            self.assertAlmostEqual(float(row["y"]), sum(day < int(row["x"]) for day in days) / 4)

    def test_a_store_of_format_1_has_no_regret_and_says_so(self):
        shutil.copytree(SOURCE / "tests/fixtures/format-1/stores", "old")
        self.srmab("merge", "old")
        self.assertIn("no chart of regret", self.srmab("report", "old").stderr)
        self.assertIn("no chart of regret", Page("old/report.html").text)
        self.assertEqual(list(Path("old/figures").glob("regret*")), [])

    def test_labels_stay_text(self):
        ran = Path("ran").resolve()
        labels = [*AWKWARD_LABELS, f"`>{ran}`", "no character: \uffff"]
        for sweep in ([], [{"population": [{"type": "uniform", "label": "`a`_%s"}, "uniform"]}]):
            folder = self.report(
                name="../<i>`touch ran`", description="<script>alert(1)</script>", sweep=sweep,
                policies=[{"type": "myopic", "label": label} for label in labels],
            )
            self.assertEqual(sorted(path.name for path in Path().iterdir()), ["results", "s.yaml"])
            page = Page(folder / "report.html")
            self.assertFalse(page.tags & {"b", "i", "script"})
            drawn = drawn_text(folder / "figures/benefit.svg")
            for label in AWKWARD_LABELS:
                self.assertIn(label, page.text)
                self.assertIn(label.replace("\n", " "), drawn)
            self.assertEqual("`a`_%s" in drawn, bool(sweep))
            self.assertIn("'=1+1", [row["policy"] for row in self.rows(folder / "summary.csv")])

    def test_a_policy_named_like_the_bound_keeps_its_own_curve(self):
        policies = [{"type": "myopic", "label": "upper bound"}]
        folder = self.report(policies=policies, upper_bound=True)
        [summary] = self.rows(folder / "summary.csv")
        drawn = {row["series"]: row["y"] for row in self.rows(folder / "figures/benefit.csv")}
        self.assertEqual(drawn.pop("upper bound"), summary["benefit_mean"])
        self.assertEqual(list(drawn.values()), [summary["bound_mean"]])

    def test_without_gnuplot_a_run_works_and_a_report_says_how_to_get_it(self):
        bare = {"PATH": str(Path.cwd())}
        self.srmab("run", self.scenario(), variables=bare)
        self.assert_error(["report", "results/s"], "apt install gnuplot", status=1, variables=bare)

    def test_a_new_report_drops_stale_figures_but_no_file_of_the_user(self):
        figures = self.report(upper_bound=True) / "figures"
        with_bound = set(figures.iterdir())
        shutil.copy(figures / "benefit.svg", figures / "mine.svg")
        self.report()
        self.assertTrue((figures / "mine.svg").exists())
        self.assertTrue(with_bound - set(figures.iterdir()))


if __name__ == "__main__":
    unittest.main()
