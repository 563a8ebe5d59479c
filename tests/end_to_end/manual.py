"""Reads a page of the manual as a script, so that the tests follow it word for word."""

import re
from pathlib import Path

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?://|#) (\S+\.(?:cpp|py|yaml))(?::.*)?\n")
TIME = re.compile(r" ([\d.]+ m?s|(CPU )?time)$")


def blocks(page, language):
    return [text for kind, text in BLOCK.findall(Path(page).read_text()) if kind == language]


def script(page):
    """Runs each sh block, and writes each block whose first line names a file."""
    parts = ["set -e\n"]
    for kind, text in BLOCK.findall(Path(page).read_text()):
        if kind == "sh":
            parts.append(text)
        elif name := FILE_NAME.match(text):
            parts.append(f"cat > {name[1]} <<'END_OF_FILE'\n{text}END_OF_FILE\n")
    return "".join(parts)


def untimed(text):
    return [TIME.sub("", " ".join(line.split())) for line in text.splitlines()]


def lines_not_printed(page, output):
    """What the page shows as output, times aside, that `output` lacks."""
    shown = untimed("".join(blocks(page, "text")))
    assert shown, f"{page} shows no output"
    return [line for line in shown if line not in untimed(output)]
