"""Holds today's package to what release 2's did. See fixtures/release-2/README.md."""

import ast
import json
import runpy
import shutil
import sys
import unittest
from pathlib import Path

import numpy as np
from harness import SOURCE, Case

import srmab

RELEASE = SOURCE / "tests/fixtures/release-2"


def mentions(path):
    """In the forms of python-names.txt, less the classes that members belong to."""
    for node in ast.walk(ast.parse(path.read_text())):
        match node:
            case ast.Attribute(value=ast.Name(id="srmab"), attr=name):
                yield f"srmab.{name}"
            case ast.Attribute(attr=name):
                yield name
            case ast.Call(func=ast.Attribute(attr=function), keywords=keywords):
                yield from (f"{function}({keyword.arg}=)" for keyword in keywords)
            case ast.Constant(value=str(text)):
                yield f'"{text}"'


def overrides():
    """What the program's classes define, for each kind of plugin."""
    for each in runpy.run_path(RELEASE / "python/classes.py").values():
        for kind in (srmab.Policy, srmab.Arrivals, srmab.Measure):
            if isinstance(each, type) and issubclass(each, kind):
                for own in set(each.__mro__) - set(kind.__mro__):
                    yield from (f"{kind.__name__}:{name}" for name in vars(own))


class Release2(Case):
    def test_the_program_gets_what_it_got(self):
        shutil.copytree(RELEASE, ".", dirs_exist_ok=True)
        said = self.call(sys.executable, "python/program.py", "got.json").stderr
        self.assertIn("a warning from Python", said)
        got = json.loads(Path("got.json").read_text())
        for name, then in json.loads((RELEASE / "expected/python.json").read_text()).items():
            with self.subTest(name):
                if name.startswith("index."):
                    np.testing.assert_allclose(got[name], then, rtol=0, atol=1e-6, strict=True)
                else:  # as text, which tells 1 from 1.0 and from True
                    self.assertEqual(repr(got[name]), repr(then))

    def test_the_program_mentions_every_public_name(self):
        found = {each for path in RELEASE.glob("python/*.py") for each in mentions(path)}
        found.update(overrides())
        names = (RELEASE / "expected/python-names.txt").read_text().split()
        self.assertIn("srmab.Env", names)
        bare = [name if name.startswith("srmab.") else name.split(".")[-1] for name in names]
        self.assertEqual([name for name, each in zip(names, bare) if each not in found], [])

    def test_import_star_gives_what_it_gave(self):
        names = (RELEASE / "expected/python-names.txt").read_text().split()
        released = {name.removeprefix("srmab.") for name in names if name.startswith("srmab.")}
        self.assertLessEqual(released - {"Env"}, set(srmab.__all__))


if __name__ == "__main__":
    unittest.main()
