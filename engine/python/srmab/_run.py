"""`srmab run`, from Python."""

import os
import re
from pathlib import Path

from ._child import call, show_note, show_output
from ._errors import Failure
from ._inputs import Inputs, Scenario
from ._results import Results

SUMMARY = re.compile(r".*: Means(?: of [\d,]+ trials?)?(?:; the reference is .*)?\n")
TALLY = re.compile(r".*: ran [\d,]+ trials? on .* and reused [\d,]+, over all points")
FOLDER = re.compile(r"Results are in (.*?)\. For charts: ")


def run(
    scenario: Scenario,
    /,
    *,
    out: str | os.PathLike[str] = "results",
    threads: int | None = None,
    quiet: bool = False,
    **keys: object,
) -> Results:
    """Runs those trials of a scenario that `out` does not hold yet.

    The scenario is a file or a dict, and other keywords override its keys. A plugin may be a
    class or an instance, a table a DataFrame, and a tabular model two arrays.
    """
    inputs = Inputs(scenario, keys, Path(out, ".inputs"))
    words = ["run", f"--out={Path(out)}", *(f"--set={each}" for each in inputs.assignments)]
    if inputs.plugins is not None:
        words.append(f"--plugin-path={inputs.plugins}")
    if threads is not None:
        words.append(f"--threads={threads}")
    transcript = _Transcript(quiet)
    call([*words, "--", str(inputs.file)], transcript.output, transcript.note, progress=not quiet)
    return Results(Path(out, transcript.finish()))


class _Transcript:
    """Shows what the command prints, but for its summary, which `Results` holds.

    The command is never given --quiet, since only its last note names the folder of results.
    """

    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._name = self._heading = ""

    def output(self, line: str) -> None:
        if self._heading or SUMMARY.fullmatch(line):
            self._heading = self._heading or line
        else:
            show_output(line)

    def note(self, line: str) -> None:
        if found := FOLDER.search(line):
            self._name = Path(found[1]).name
        elif not (self._quiet and TALLY.match(line)):
            show_note(line)

    def finish(self) -> str:
        """Returns the folder's name."""
        if not self._name:
            raise Failure("srmab ended without saying where the results are")
        # A plugin may have left its last line open.
        show_output(self._heading.rpartition(f"{self._name}: Means")[0])
        return self._name
