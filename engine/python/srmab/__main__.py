"""The srmab command, with an interpreter for plugins in Python."""

import os
import signal
import sys

from . import _engine
from ._places import LOADING, PREFIX


def main() -> int:
    if script := os.environ.get(LOADING):
        print(f"error: {script} runs srmab when it is imported as a plugin; put that under "
              'if __name__ == "__main__":', file=sys.stderr)
        return 2
    program = [sys.executable, "-m", "srmab"]
    typed = [sys.argv[0]]
    if __name__ == "__main__":
        typed = program
        if sys.path[0] == os.getcwd():  # so that both ways in find the same modules
            del sys.path[0]
    sys.dont_write_bytecode = True  # it would hide an edit made within the same second
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    return _engine.command_line(PREFIX, program, typed, sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
