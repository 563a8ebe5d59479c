"""The command line's two kinds of error, and how a plugin's exception is shown."""

import os
import threading
import traceback
from bdb import BdbQuit
from types import TracebackType

from ._places import PACKAGE


class BadInput(ValueError):
    """A scenario, file or argument is wrong. The command line exits 2."""

    __module__ = "srmab"


class Failure(RuntimeError):
    """A run could not finish. The command line exits 1."""

    __module__ = "srmab"


class _Raised(threading.local):
    error: BaseException | None = None


# The last exception that the engine caught from a plugin on this thread.
raised = _Raised()


def explained(error: BaseException, where: TracebackType | None) -> str:
    """The exception, and then the user's own part of its traceback."""
    raised.error = error
    if isinstance(error, BdbQuit):
        return "it was stopped at a breakpoint; in a worker, that works only in a replay"
    told = traceback.TracebackException(type(error), error, where)
    told.stack[:] = [frame for frame in told.stack
                     if not frame.filename.startswith(PACKAGE + os.sep)]
    ours = isinstance(error, (BadInput, Failure))
    heading = str(error) if ours else f"{type(error).__name__}: {error}"
    if not told.stack and not isinstance(error, SyntaxError):
        return heading
    return heading + "\n" + "".join(told.format()).rstrip()
