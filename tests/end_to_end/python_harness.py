"""Calls the package as a script would."""

import contextlib
import io
import re

import pandas as pd
from harness import SMALL, Case

import srmab


class PythonCase(Case):
    def go(self, scenario=SMALL, stderr=None, **keys):
        """Leaves what the run printed in `out` and `err`."""
        out, err = io.StringIO(), stderr or io.StringIO()
        try:
            with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
                return srmab.run(scenario, **{"threads": 1} | keys)
        finally:
            self.out, self.err = out.getvalue(), err.getvalue()

    def benefits(self, *policies, **keys):
        return list(self.go(policies=policies, **keys).summary.benefit_mean)

    def ran_and_reused(self):
        return tuple(map(int, re.search(r"ran (\d+) .* reused (\d+)", self.err).groups()))

    def assert_same(self, first, second):
        pd.testing.assert_frame_equal(first, second, check_exact=True)


class Signed(srmab.Policy):
    """What the other policies in these tests should come to."""

    sign: float = 1

    def score(self, arms):
        return self.sign * arms.gain()
