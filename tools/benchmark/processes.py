"""Runs srmab and the baseline as whole processes, and measures them."""

import csv
import json
import os
import subprocess
import tempfile
import time
import venv
from dataclasses import astuple, dataclass, field, replace
from pathlib import Path

from works import Work

Row = dict[str, str]

FIRST_RELEASE, SECOND_RELEASE = "1f033cb", "57a1b33"
# markovianbandit does not declare what it imports.
PEER_PACKAGES = ["markovianbandit-pkg==0.4", "numba", "numpy", "scipy"]


@dataclass
class Run:
    seconds: float
    peak_bytes: int
    arm_days: int = 0
    summary: dict[str, Row] = field(default_factory=dict)
    timings: dict[str, Row] = field(default_factory=dict)

    @property
    def ns_per_arm_day(self) -> float:
        return 1e9 * self.seconds / self.arm_days


def measure(command: list[str], folder: Path, threads: int) -> tuple[Run, str]:
    """Confines the process to `threads` CPUs, so that its helper threads count too."""
    cpus = ",".join(map(str, sorted(os.sched_getaffinity(0))[:threads]))
    peak = folder / "peak"
    wrapped = ["taskset", "-c", cpus, "/usr/bin/time", "-f", "%M", "-o", str(peak), *command]
    start = time.perf_counter()
    output = subprocess.run(wrapped, check=True, stdout=subprocess.PIPE, text=True).stdout
    return Run(time.perf_counter() - start, 1024 * int(peak.read_text())), output


def by_policy(path: Path) -> dict[str, Row]:
    with path.open() as file:
        return {row["policy"]: row for row in csv.DictReader(file)}


@dataclass(frozen=True)
class Programs:
    srmab: Path
    baseline: Path
    python: Path  # the interpreter for which the package was built

    def run(self, scenario: dict[str, object], threads: int = 1, in_python: bool = False) -> Run:
        """Starts from an empty store, on the disk that holds the program."""
        package = f"PYTHONPATH={self.srmab.parents[1] / 'python'}"
        program = ["env", package, self.python, "-m", "srmab"] if in_python else [self.srmab]
        with tempfile.TemporaryDirectory(dir=self.baseline.parent) as name:
            folder = Path(name)
            (folder / "work.yaml").write_text(json.dumps(scenario))
            command = [*map(str, program), "run", str(folder / "work.yaml"), "--out", name]
            run, _ = measure([*command, "--threads", str(threads), "--quiet"], folder, threads)
            with (folder / "work/trials.csv").open() as file:
                run.arm_days = sum(int(row["arm_days"]) for row in csv.DictReader(file))
            run.summary = by_policy(folder / "work/summary.csv")
            run.timings = by_policy(folder / "work/timings.csv")
            return run

    def release(self, commit: str, target: str = "srmab") -> "Programs":
        """Builds it in the build folder, from the clone's history."""
        folder = self.srmab.parents[1] / f"release-{commit}"
        if not folder.exists():
            archive = ["git", "-C", str(Path(__file__).parents[2]), "archive", commit]
            sources = subprocess.run(archive, check=True, stdout=subprocess.PIPE).stdout
            folder.mkdir()
            subprocess.run(["tar", "-x", "-C", str(folder)], input=sources, check=True)
        python = ["-DSRMAB_PYTHON=ON", f"-DPython_EXECUTABLE={self.python}"] * (target != "srmab")
        for arguments in (
            ["-S", ".", "-B", "build", "-DSRMAB_TESTS=OFF", *python],
            ["--build", "build", "--parallel", str(os.cpu_count()), "--target", target],
        ):
            subprocess.run(["cmake", *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        return replace(self, srmab=folder / "build/bin/srmab")

    def time_script(self, script: str, *words: object, cpus: int = 1) -> float:
        """The number that a script beside this one prints, with the package on its path."""
        package = f"PYTHONPATH={self.srmab.parents[1] / 'python'}"
        command = ["env", package, self.python, Path(__file__).with_name(script), *words]
        with tempfile.TemporaryDirectory() as name:
            return float(measure(list(map(str, command)), Path(name), cpus)[1])

    def peer_python(self) -> Path:
        """Makes a virtual environment in the build folder, the first time."""
        folder = self.srmab.parents[1] / "benchmark-venv"
        installed = folder / "packages"
        if not installed.exists() or installed.read_text().split() != PEER_PACKAGES:
            venv.create(folder, symlinks=True, with_pip=True)
            pip = [str(folder / "bin/pip"), "install", "--quiet", "--disable-pip-version-check"]
            subprocess.run([*pip, *PEER_PACKAGES], check=True)
            installed.write_text(" ".join(PEER_PACKAGES))
        return folder / "bin/python"

    def time_indices(self, states: int, models: int, rounds: int) -> list[list[float]]:
        """For each round, markovianbandit's seconds a model and ours."""
        script = Path(__file__).with_name("infinite_indices.py")
        library = self.srmab.parents[1] / "lib/libsrmab_index.so"
        command = [self.peer_python(), script, library, states, models, rounds]
        with tempfile.TemporaryDirectory() as name:
            _, output = measure(list(map(str, command)), Path(name), 1)
        pairs: list[list[float]] = json.loads(output.splitlines()[-1])
        return pairs

    def time_plain_numpy(self, work: Work) -> float:
        """Nanoseconds for an arm-day by its own clock, which leaves out its start-up."""
        return self.run_numpy("plain_numpy.py", *astuple(work))[1]

    def run_numpy(self, script: str, *words: object) -> list[float]:
        """The mean reward of a baseline beside this script, and then those nanoseconds."""
        command = [self.python, Path(__file__).with_name(script), *words]
        with tempfile.TemporaryDirectory() as name:
            _, output = measure(list(map(str, command)), Path(name), 1)
        return list(map(float, output.split()[:2]))

    def run_baseline(self, policy: str, work: Work) -> Run:
        numbers = [work.per_day, work.lifetime, work.days, work.budget, work.trials]
        with tempfile.TemporaryDirectory() as name:
            run, output = measure([str(self.baseline), policy, *map(str, numbers)], Path(name), 1)
        words = output.split()
        run.arm_days = int(words[words.index("arm_days") + 1])
        return run
