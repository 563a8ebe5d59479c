"""Copies the licences of the libraries in an unpacked wheel to its .dist-info/licenses.

For tools/wheel.sh, which gives the folder. The texts come from Debian's packages and nanobind's.
"""

import hashlib
import importlib.metadata
import re
import subprocess
import sys
from pathlib import Path

# Code that is compiled in, and a header by which to find its package.
COMPILED_IN = {
    "Boost": "boost/version.hpp",
    "Eigen": "Eigen/Core",
    "Highway": "hwy/highway.h",
    "nlohmann-json": "nlohmann/json.hpp",
}
COMMON = Path("/usr/share/common-licenses")

Texts = dict[str, bytes]  # by file name


def debian_texts(file: str, short_hash: str = "") -> Texts:
    """The copyright file of the package that has this file, and the texts that it refers to."""
    found = subprocess.run(["dpkg-query", "--search", f"*/{file}"], capture_output=True, text=True)
    for package, path in re.findall(r"^([^\s:,]+)\S*(?:, \S+)*: (/.*)", found.stdout, re.MULTILINE):
        if Path(path).is_file() and digest(Path(path)).startswith(short_hash):
            text = Path("/usr/share/doc", package, "copyright").read_bytes()
            names = re.findall(r"common-licenses/([\w.+-]*\w)", text.decode(errors="replace"))
            return {"copyright": text} | {name: (COMMON / name).read_bytes() for name in names}
    raise LookupError(f"no Debian package has this {file}")


def digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def grafted_texts(file: str) -> Texts:
    """auditwheel puts the start of the original's hash before the first dot of its name."""
    parts = re.fullmatch(r"([^.]+)-([0-9a-f]{8})(\..+)", file)
    if not parts:
        raise LookupError("auditwheel did not name it")
    return debian_texts(parts[1] + parts[3], short_hash=parts[2])


def nanobind_texts(file: str) -> Texts:
    for path in importlib.metadata.files("nanobind") or ():
        if path.match(file):
            text = path.read_binary()
            if path.suffix == ".h":  # robin-map's licence comes only as its headers' first comment
                text = text[:text.index(b"*/") + 2] + b"\n"
            return {"LICENSE": text}
    raise LookupError(f"nanobind's package has no {file}")


def main(wheel: Path) -> None:
    [info] = wheel.glob("*.dist-info")
    sources = [
        *((re.sub(r"-[0-9a-f]{8}\..*", "", file.name), grafted_texts, file.name)
          for file in sorted(wheel.glob("*.libs/*"))),
        *((library, debian_texts, header) for library, header in COMPILED_IN.items()),
        ("nanobind", nanobind_texts, "licenses/LICENSE"),
        ("robin-map", nanobind_texts, "tsl/robin_map.h"),
    ]
    for library, texts_of, file in sources:
        try:
            texts = texts_of(file)
        except (LookupError, OSError) as error:
            sys.exit(f"error: the wheel holds {library}, whose licence cannot be found: {error}")
        folder = info / "licenses" / library
        folder.mkdir(parents=True)
        for name, text in texts.items():
            (folder / name).write_bytes(text)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
