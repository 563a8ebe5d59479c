"""The manual's links, its map of the code and its table of kinds of arm are true."""

import re
import unittest

import manual
from harness import SOURCE, Case

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]


def prose(page):
    return manual.BLOCK.sub("", page.read_text())


def links(page):
    without_formulas = re.sub(r"^    .*$|`[^`\n]*`", "", prose(page), flags=re.MULTILINE)
    return re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", without_formulas)


def anchors(page):
    titles = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def rows(page):
    """Each row of a page's tables, as the names in its first cell and its other cells."""
    for line in prose(SOURCE / "docs" / page).splitlines():
        if line.startswith("| `"):
            first, *cells = (cell.strip() for cell in line.strip("|").split("|"))
            yield re.findall(r"`(.*?)`", first), cells


def tabular(states, actions):
    action = {"transitions": [[1 / states] * states] * states, "rewards": list(range(states))}
    return {"population": {"type": "tabular", "actions": [action] * actions}}


class Manual(Case):
    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in links(page):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_leads_to_every_page(self):
        reached = {SOURCE / path for path, _ in links(PAGES[0])}
        self.assertEqual([page.name for page in PAGES[1:] if page not in reached], [])

    def test_the_architecture_names_the_engines_folders(self):
        named = {name for [name], _ in rows("architecture.md") if name.startswith("engine/")}
        there = {f"engine/{path.name}" for path in (SOURCE / "engine").iterdir() if path.is_dir()}
        self.assertEqual(named, there)

    def test_what_goes_with_which_arms(self):
        keys = {
            "initial_belief": 0.5, "told": {"noise": 0.1}, "answer": 0.5, "misreport": 0.1,
            "index_study": {"arms": 2, "horizon": 2}, "budget_rule": "exactly", "discount": 0.9,
            "dropout": 0.1, "measures": ["groups", "pulls"], "upper_bound": True,
        }
        policies = set(re.findall(r"^(\w+) \(policy\)", self.srmab("plugins").stdout, re.MULTILINE))
        kinds = [{}, {"observation": "full"}, tabular(4, 2), tabular(4, 3),
                 {"world": "drifting"}]

        def check(name, kind, runs):
            policy = {"type": name, "column": "horizon"} if name == "greatest" else name
            change = {name: keys[name]} if name in keys else {"policies": [policy]}
            small = {"days": 3, "trials": 1, "budget": 4, "policies": ["random"]}
            with self.subTest(name=name, kind=kind):
                self.srmab("run", self.scenario(**small | kind | change), status=0 if runs else 2)

        listed = set()
        for names, cells in rows("arm-kinds.md"):
            for name in (name for name in names if not name.startswith("SRMAB_")):
                listed.add(name)
                for kind, cell in zip(kinds, cells, strict=True):
                    check(name, kind, cell == "yes")
                if "as two-state" in cells:
                    check(name, tabular(2, 2), True)
        self.assertEqual(listed, policies | set(keys))


if __name__ == "__main__":
    unittest.main()
