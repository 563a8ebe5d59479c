import shutil
import unittest
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

from harness import Case

AWKWARD_LABELS = [
    "`touch ran`", '"; system("touch ran"); "', "it's @a_b^c", "<b>&amp;</b>", "two\nlines",
    "../../up", "100% {\\alpha} \\", "=1+1", "Zoë $(touch ran)", "R&#xD team", "&#x41;", "\\U+0041",
]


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
        files = [link for link in page.links if not link.startswith("data:")]
        self.assertEqual(len(files), 3 * (len(page.links) - len(files)))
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
