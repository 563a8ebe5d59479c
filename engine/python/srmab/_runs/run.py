"""`srmab run`, from Python."""

import os

from .. import _engine
from .._errors import BadInput
from .caller import Caller, say
from .inputs import Scenario, source_of
from .results import Results


def run(
    scenario: Scenario,
    /,
    *,
    out: str | os.PathLike[str] | None = "results",
    threads: int | None = None,
    quiet: bool = False,
    fresh: bool = False,
    trust_store: bool = False,
    **keys: object,
) -> Results:
    """Runs those trials of a scenario that `out` does not hold yet; with None, all, unstored.

    The scenario is a file or a dict, and other keywords override its keys. A plugin may be a
    class or an instance, a table a DataFrame, and a tabular model two arrays. `fresh` reuses no
    stored trial, and `trust_store` reuses those of your plugins without replaying one first.
    """
    if fresh and trust_store:
        raise BadInput("give fresh or trust_store, not both")
    if threads is not None and threads not in range(1, _engine.MOST_THREADS + 1):
        raise BadInput(f"threads is {threads!r}; it must be a whole number from 1 to "
                       f"{_engine.MOST_THREADS:,}")
    folder = None if out is None else os.path.abspath(out)
    source = source_of(scenario, keys, to_store=out is not None)
    with Caller(source, progress=not quiet) as caller:
        ran = _engine.run(caller, folder, int(threads or 0), bool(fresh), bool(trust_store))
    if not quiet:
        say(ran["tally"])
    return Results._of_run(ran["files"], ran["folder"], ran["store"], source)
