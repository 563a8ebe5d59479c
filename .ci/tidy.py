"""tidy.py CACHE runs clang-tidy on every source, once build/ and build-sanitized/ are configured.

Most checks spend their time in the libraries' headers, so they read each folder once, as the one
file that the unity build makes of it. Those that see only the file named run file by file.

A run that passes is noted in CACHE under a hash of the tool, its settings and every file that it
read. Files count as they are, since preprocessing drops the macros and comments that checks read.
"""

import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# With the first line left out, the analyzer remains.
BY_FILE = (
    "--checks=-bugprone-*,-misc-*,-modernize-*,-performance-*,-portability-*,-readability-*,"
    "misc-unused-alias-decls,misc-unused-using-decls,modernize-concat-nested-namespaces,"
    "readability-redundant-preprocessor,readability-simplify-boolean-expr"
)
BY_FOLDER = "--checks=-clang-analyzer-*,-bugprone-suspicious-include"
# The analyzer follows fewer paths through a function than by default, for the sake of time.
ANALYZER_BUDGET = ["-Xclang", "-analyzer-config", "-Xclang", "max-nodes=30000"]


@dataclass
class Job:
    build: str
    source: Path
    options: list[str]
    compiler_options: list[str]

    def command(self) -> list[str]:
        extra = [f"--extra-arg={word}" for word in self.compiler_options + ANALYZER_BUDGET]
        return ["clang-tidy", "--quiet", "-p", self.build, *self.options, *extra, str(self.source)]


def output(*command: str, folder: Path | str = ROOT) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


@cache
def compiles(build: str) -> dict[Path, list[dict[str, str]]]:
    found: dict[Path, list[dict[str, str]]] = {}
    for entry in json.loads((ROOT / build / "compile_commands.json").read_text()):
        found.setdefault(Path(entry["file"]).resolve(), []).append(entry)
    return found


def jobs() -> list[Job]:
    by_folder, in_a_unit = [], set()
    for unit in compiles("build"):
        members = re.findall(r'^#include "(.*)"$', unit.read_text(), re.MULTILINE)
        if unit.match("unity_*.cxx") and len(members) > 1:
            in_a_unit |= {Path(member).resolve() for member in members}
            by_folder.append(Job("build", unit, [BY_FOLDER], ["-w", "-UNDEBUG"]))
    sources = [ROOT / name for name in output("git", "ls-files", "*.cpp", "*.c").splitlines()]
    return by_folder + [
        Job("build-sanitized", source, [BY_FILE] * (source in in_a_unit), []) for source in sources
    ]


def anywhere(text: bytes) -> bytes:
    """So that all checkouts share the cache."""
    return text.replace(bytes(ROOT), b"")


@cache
def hash_of_file(path: Path) -> bytes:
    return hashlib.sha256(anywhere(bytes(path) + b"\0" + path.read_bytes())).digest()


def files_read(job: Job, entry: dict[str, str]) -> list[Path]:
    words = shlex.split(entry["command"])[1:]
    del words[words.index("-o") : words.index("-o") + 2]
    compiler = "clang" if job.source.suffix == ".c" else "clang++"
    rule = output(compiler, *words, *job.compiler_options, "-w", "-M", folder=entry["directory"])
    return [Path(entry["directory"], name) for name in shlex.split(rule.replace("\\\n", ""))[1:]]


def key_of(job: Job) -> str:
    # No target has the benchmark's baseline, so clang-tidy guesses its options.
    guess = {"directory": str(ROOT), "command": f"c++ -o x {shlex.quote(str(job.source))}"}
    entries = compiles(job.build).get(job.source, [guess])
    settings = [folder / ".clang-tidy" for folder in job.source.parents]
    files = [Path(shutil.which("clang-tidy") or ""), *filter(Path.exists, settings)]
    files += [file for entry in entries for file in files_read(job, entry)]
    words = job.command() + [word for entry in entries for word in shlex.split(entry["command"])]
    commands = anywhere("\0".join(words).encode())
    return hashlib.sha256(commands + b"".join(map(hash_of_file, files))).hexdigest()


def check(passes: Path, job: Job) -> str:
    mark = passes / key_of(job)
    if mark.exists():
        return "cached"
    run = subprocess.run(job.command(), cwd=ROOT, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        print(f"{job.source}:\n{run.stdout}{run.stderr}", flush=True)
        return "failed"
    mark.touch()
    return "passed"


def main(passes: Path) -> int:
    passes.mkdir(parents=True, exist_ok=True)
    shutil.copy(ROOT / "tests/.clang-tidy", ROOT / "build/tests")  # for the tests' unity files
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        verdicts = list(pool.map(partial(check, passes), jobs()))
    counts = [f"{kind} {verdicts.count(kind)}" for kind in ("cached", "passed", "failed")]
    print("clang-tidy:", ", ".join(counts))
    return int("failed" in verdicts)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
