"""Runs the command line in a child, so that no crash or Ctrl-C takes a notebook with it."""

import codecs
import errno
import os
import re
import selectors
import signal
import site
import subprocess
import sys
import tty
from collections.abc import Callable
from contextlib import ExitStack

from ._errors import BadInput, Failure
from ._places import PACKAGE

ERASE = "\r\033[K"  # starts each line of progress, and ends the last
PROGRESS = r"[^\r\n]*? of [\d,]+ trials? \(\d+%\)(?:, [\d.]+ \w+ left)?"  # with no line end
PIECE = re.compile(rf"\r\033\[K(?:{PROGRESS})?|[^\n]*?(?=\r\033\[K)|[^\n]*\n")
EXIT_BAD_INPUT, EXIT_INTERRUPTED = 2, 130

Listener = Callable[[str], object]


def call(words: list[str], on_output: Listener, on_note: Listener, progress: bool = False) -> None:
    """Hands each line to a listener as it comes, and raises the command's error."""
    display = _Display(progress)
    message: list[str] = []

    def on_stdout(line: str) -> None:
        display.clear()
        on_output(line)

    def on_stderr(piece: str) -> None:
        if piece.startswith(ERASE):
            display.show(piece.removeprefix(ERASE))
        elif message or piece.startswith("error: "):
            message.append(piece)
        else:
            display.clear()
            on_note(piece)

    try:
        status = _watch(words, _Stream(on_stdout), _Stream(on_stderr), display.is_live)
    finally:
        display.clear()
    if status == 0:
        for line in message:  # a plugin's own words
            on_note(line)
        return
    text = "".join(message).removeprefix("error: ").rstrip() or _cause(status)
    raise BadInput(text) if status == EXIT_BAD_INPUT else Failure(text)


def show_output(text: str) -> None:
    print(text, end="", flush=True)


def show_note(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)


class _Display:
    """The line of progress. It is rubbed out with spaces, since notebooks know no erase code."""

    def __init__(self, wanted: bool) -> None:
        is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
        self.is_live = wanted and (is_notebook or getattr(sys.stderr, "isatty", bool)())
        self._width = 0

    def show(self, text: str) -> None:
        if text or self._width:
            show_note("\r" + text.ljust(self._width) + ("" if text else "\r"))
        self._width = len(text)

    def clear(self) -> None:
        self.show("")


class _Stream:
    """Cuts bytes into lines, and lines of progress."""

    def __init__(self, listener: Listener) -> None:
        self._listener = listener
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._rest = ""

    def feed(self, data: bytes) -> None:
        text, start = self._rest + self._decoder.decode(data), 0
        while piece := PIECE.match(text, start):
            start = piece.end()
            self._listener(piece[0])
        self._rest = text[start:]

    def end(self) -> None:
        if self._rest:
            self._listener(self._rest)


def _watch(words: list[str], out: _Stream, err: _Stream, on_terminal: bool) -> int:
    with ExitStack() as stack:
        selector = stack.enter_context(selectors.DefaultSelector())
        pipes = [os.pipe(), os.openpty() if on_terminal else os.pipe()]
        for (ours, theirs), stream in zip(pipes, (out, err)):
            stack.callback(os.close, ours)
            selector.register(ours, selectors.EVENT_READ, stream)
            if os.isatty(theirs):
                tty.setraw(theirs)
        child = _start(words, pipes[0][1], pipes[1][1])
        try:
            _relay(child, selector)
        except BaseException:
            _stop(child, selector)
            raise
        return child.returncode


def _start(words: list[str], out: int, err: int) -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-m", "srmab", *words]
    try:
        return subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=out, stderr=err, env=_environment()
        )
    except OSError as error:
        if error.errno == errno.E2BIG:
            raise BadInput("the keywords are too long; give the scenario as a dict") from None
        raise Failure(f"cannot start {sys.executable}: {error.strerror}") from None
    finally:
        os.close(out)
        os.close(err)


def _environment() -> dict[str, str]:
    """The child must find this very package, though only sys.path may have led here."""
    home = os.path.dirname(PACKAGE)
    if home in (*site.getsitepackages(), site.getusersitepackages()):
        return dict(os.environ)
    paths = filter(None, [home, os.environ.get("PYTHONPATH")])
    return {**os.environ, "PYTHONPATH": ":".join(paths)}


def _relay(child: "subprocess.Popen[bytes]", selector: selectors.BaseSelector) -> None:
    while selector.get_map():
        has_ended = child.poll() is not None
        ready = selector.select(0.2)
        if has_ended and not ready:
            break  # something that a plugin started still holds the pipe
        for key, _ in ready:
            if data := _read(key.fd):
                key.data.feed(data)
            else:
                selector.unregister(key.fd)
                key.data.end()
    child.wait()


def _read(descriptor: int) -> bytes:
    try:
        return os.read(descriptor, 1 << 16)
    except OSError:  # how a terminal ends
        return b""


def _stop(child: "subprocess.Popen[bytes]", selector: selectors.BaseSelector) -> None:
    """Lets the child save its finished trials, unless there is a second Ctrl-C."""
    try:
        child.terminate()
        _relay(child, selector)
    finally:
        child.kill()
        child.wait()


def _cause(status: int) -> str:
    if status == EXIT_INTERRUPTED:
        return "srmab was interrupted"
    if status < 0:
        return f"srmab was ended by signal {-status} ({signal.strsignal(-status)})"
    return f"srmab ended with status {status}"
