"""Needs root and Slurm's packages; it starts and stops a cluster of its own."""

import json
import os
import shutil
import signal
import subprocess
import sys
import unittest
from pathlib import Path

from harness import SOURCE, TEST_PLUGINS, Case

OUT = "50% of it's $results"
SBATCH = shutil.which("sbatch")
IS_MERGE = 'case "$*" in *merge.%j*) true;; *) false;; esac'


class SlurmCase(Case):
    def setUp(self):
        super().setUp()
        self.scenario()

    def words(self, *sbatch_options, out=OUT, flags=("--shards", 3)):
        return ["submit", "s.yaml", *flags, f"--out={out}", "--", *sbatch_options]

    def submit(self, *sbatch_options, **options):
        return self.srmab(*self.words(*sbatch_options), **options)

    def recorded(self, out=OUT):
        return Path(out, "s/slurm/jobs").read_text().split()

    def stand_in(self, name, script):
        """Returns the variables under which `script` runs in place of the command."""
        Path("bin").mkdir(exist_ok=True)
        Path("bin", name).write_text(script if script.startswith("#!") else f"#!/bin/sh\n{script}")
        Path("bin", name).chmod(0o755)
        return {"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}"}


class Slurm(SlurmCase):
    def tearDown(self):
        self.cancel()

    def queue(self, columns="%F"):
        lines = self.call("squeue", "--noheader", "--sort=i", f"--format={columns}").stdout
        return lines.splitlines()

    def drain(self):
        self.wait_for(lambda: not self.queue())

    def cancel(self):
        if jobs := self.queue():
            subprocess.run(["scancel", *jobs], check=False, capture_output=True)
        self.drain()

    def assert_queued_once(self, jobs=2, **options):
        """The same command again finds the jobs, and adds none."""
        self.assertIn("nothing was submitted", self.submit("--hold", **options).stdout)
        self.assertEqual(len(self.queue()), jobs)

    def test_stale_trials_are_submitted_again(self):
        self.scenario(plugin_path=str(TEST_PLUGINS / "faulty.so"),
                      policies=[{"type": "faulty", "fault": "hidden"}])
        self.srmab("run", "s.yaml", "--out", OUT)
        before = self.result_bytes(f"{OUT}/s")
        self.assertIn("every trial is finished", self.submit().stdout)
        said = self.submit("--wait", variables={"SRMAB_TEST_LAST": "1"})
        self.assertIn("3 of 3 shards", said.stdout)
        self.assertNotEqual(self.result_bytes(f"{OUT}/s"), before)

    def test_a_sweep_is_submitted_merged_and_completed(self):
        self.scenario(sweep=[{"lifetime": [2, 5]}], upper_bound=True)
        self.assertIn("3 of 3 shards", self.submit("--hold", "--job-name=mine").stdout)
        self.assertIn("nothing was submitted", self.submit().stdout)

        # One shard is lost, so the merge fails and says why.
        array, merge = sorted(self.call("squeue", "-h", "-n", "mine", "-o", "%F").stdout.split())
        self.call("scancel", f"{array}_1")
        self.call("scontrol", "release", f"{array},{merge}")
        self.drain()
        logs = Path(OUT, "s/slurm")
        self.assertIn("shard 1/3 is missing", (logs / f"merge.{merge}.log").read_text())
        self.assertIn("on 1 thread ", (logs / f"shard-0.{array}.log").read_text())

        self.assertIn("1 of 3 shards", self.submit().stdout)
        self.drain()
        self.assertEqual(self.result_bytes(f"{OUT}/s"), self.undisturbed())
        self.assertIn("every trial is finished", self.submit().stdout)

    def test_a_refusal_of_sbatch_is_passed_on(self):
        self.assertIn("partition", self.submit("--partition=nowhere", status=1).stderr)
        self.assertIn("nowhere", self.submit("-M", "nowhere", status=1).stderr)
        self.assertIn("named no job", self.submit("--version", status=1).stderr)
        self.assertIn("3 of 3 shards", self.submit("--hold").stdout)

    def test_quiet_jobs_are_recorded(self):
        for options in (["--hold", "--quiet"], ["-H", "--qui"], ["-H", "-Q"], ["-QHt5"]):
            with self.subTest(options):
                self.submit(*options)
                self.assertEqual(self.recorded(), self.queue())
                self.assert_queued_once()
                self.cancel()

    def test_jobs_are_recorded_whatever_a_sites_sbatch_prints(self):
        for script in (
            f'echo "Welcome; read the news"; {SBATCH} "$@"; echo "2 jobs are free"',
            f'echo 2031; {SBATCH} "$@"; echo 404',
            f'{SBATCH} --quiet "$@"',
            f'{SBATCH} "$@" >/dev/null; {IS_MERGE} && exit; echo "Socket timed out" >&2; exit 1',
        ):
            with self.subTest(script):
                self.submit("--hold", variables=self.stand_in("sbatch", script))
                array, merge = self.recorded()
                self.assertEqual(self.queue(), [array, merge])
                self.assertIn(f"afterany:{array}_", self.queue("%E")[1])
                self.cancel()

    def test_an_array_is_recorded_when_its_merge_is_refused(self):
        script = f'{IS_MERGE} && {{ echo "too many jobs" >&2; exit 1; }}; exec {SBATCH} "$@"'
        errors = self.submit("--hold", status=1, variables=self.stand_in("sbatch", script)).stderr
        self.assertIn("too many jobs", errors)
        self.assertIn(f"({self.queue()[0]}) will run, but no merge follows", errors)
        self.assert_queued_once(jobs=1)

    def test_a_job_is_found_when_submit_dies_before_it_hears_the_id(self):
        for condition, name, status, jobs in (
            ("true", "KILL", -signal.SIGKILL, 1),
            ("true", "INT", 130, 1),
            (IS_MERGE, "INT", 130, 2),
        ):
            with self.subTest(name=name, jobs=jobs):
                script = f'{SBATCH} "$@"; if {condition}; then kill -{name} $PPID; sleep 0.2; fi'
                variables = self.stand_in("sbatch", script) | {"TMPDIR": os.getcwd()}
                self.submit("--hold", status=status, variables=variables)
                self.assert_queued_once(jobs)
                self.cancel()

    def test_an_sbatch_that_outlives_submit_keeps_others_out(self):
        variables = self.stand_in("sbatch", f'kill $PPID; sleep 0.5; exec {SBATCH} "$@"')
        self.submit("--hold", status=130, variables=variables | {"TMPDIR": os.getcwd()})
        self.assert_queued_once(jobs=1)

    def test_submits_at_once_queue_one_array(self):
        variables = os.environ | self.stand_in("sbatch", f'sleep 0.3; exec {SBATCH} "$@"')
        submits = [self.start(*self.words("--hold"), env=variables) for _ in range(4)]
        self.assertEqual([submit.wait() for submit in submits], [0] * 4)
        self.assertEqual(self.recorded(), self.queue())

    def test_test_only_queues_nothing(self):
        answer = self.submit("--test").stdout
        self.assertIn("to start at", answer)
        self.assertIn("nothing was submitted", answer)
        self.assertEqual(self.queue(), [])
        self.submit("--test-only", "--partition=nowhere", status=1)

    def test_wait_returns_once_the_merge_has_ended(self):
        self.submit("--wait")
        self.assertEqual(self.result_bytes(f"{OUT}/s"), self.undisturbed())

    def test_both_jobs_are_queued_before_the_wait_and_its_failure_is_reported(self):
        for options, variables in ((["-HW"], {}), (["-H"], {"SBATCH_WAIT": "1"})):
            with self.subTest(options):
                waiting = self.start(*self.words(*options), env=os.environ | variables)
                self.wait_for(lambda: len(self.queue()) == 2, seconds=20)
                self.assert_queued_once()
                array, merge = self.queue()
                self.call("scancel", array)
                self.call("scontrol", "release", merge)
                self.assertEqual(waiting.wait(), 1)
                self.assertEqual(self.recorded(), [array, merge])
                self.drain()

    def test_squeues_variables_change_nothing(self):
        self.submit("--hold")
        for name, value in (
            ("STATES", "RUNNING"), ("USERS", "nobody"), ("NAMES", "other"), ("ACCOUNT", "other"),
            ("PARTITION", "other"), ("FORMAT2", "name"), ("LICENSES", "other"),
        ):
            with self.subTest(name):
                self.assert_queued_once(variables={f"SQUEUE_{name}": value})

    def test_the_first_releases_record_is_understood(self):
        job = self.call("sbatch", "--parsable", "--hold", "--array=0-2", "--wrap=true").stdout
        Path(OUT, "s/slurm").mkdir(parents=True)
        Path(OUT, "s/slurm/jobs").write_text(f"{job}999999\n")
        self.assert_queued_once(jobs=1)
        self.cancel()
        self.assertIn("3 of 3 shards", self.submit("--hold").stdout)

    def test_nothing_replaces_the_array_or_the_script(self):
        for options in (
            ["--array=0-1"], ["--arr=0-1"], ["--ar", "0-1"], ["-a0-1"], ["-Ha", "0-1"],
            ["--hold", "-vOa0-1"], ["--wr=true"], ["s.yaml"], ["--hold", "s.yaml"],
            ["--time=5", "s.yaml"], ["--"], [":"],
        ):
            with self.subTest(options):
                self.assert_error(self.words(*options), "cannot be passed to sbatch")
        self.assert_error(self.words("-Ht"), "'-t' needs a value")

        # A value may look like an option, and the last option may lack its value.
        options = ["-HJa", "--comment", "-Qa", "--time", "5", "-c", "2", "--mail-user"]
        finished = self.submit(*options, variables={"SBATCH_ARRAY_INX": "0-9"})
        self.assertIn("SBATCH_ARRAY_INX is ignored", finished.stderr)
        self.assertEqual(self.queue("%K %j %k %l %c"), ["0-2 a -Qa 5:00 2", "N/A a -Qa 5:00 2"])

    def test_shards_past_max_array_size_run_and_are_throttled_together(self):
        self.assertRegex(self.call("scontrol", "show", "config").stdout, r"MaxArraySize += 1001\n")
        self.srmab("run", self.scenario(trials=999), "--out", OUT)
        self.scenario(trials=1003)
        words = self.words("--hold", flags=("--shards", 1500, "--max-running", 1))
        self.assertIn("4 of 1,500 shards", self.srmab(*words).stdout)
        first, second, merge = self.recorded()
        self.assertEqual(self.queue("%K"), ["999-1000%1", "0-1%1", "N/A"])
        waits_for = self.queue("%E")
        self.assertIn(f"afterany:{first}_", waits_for[1])
        self.assertRegex(waits_for[2], f"afterany:{first}_.*afterany:{second}_")
        self.call("scontrol", "release", f"{first},{second},{merge}")
        self.drain()
        self.assertEqual(self.result_bytes(f"{OUT}/s"), self.undisturbed())
        self.assertTrue(Path(OUT, f"s/slurm/shard-1001+1.{second}.log").exists())

    def test_max_array_size_is_named_when_it_cannot_be_read(self):
        self.scenario(trials=1002)
        variables = self.stand_in("scontrol", "exit 1")
        words = self.words("--hold", flags=("--shards", 1002))
        self.assert_error(words, "MaxArraySize", status=1, variables=variables)

    def test_any_folder_takes_the_results_and_the_logs(self):
        outs = ["a\\b \\\\%j '$x' \\", '-"%j%%5a`x`"', "two\nlines\r\n#PBS -q none\n", "--é*"]
        for out in outs:
            self.srmab(*self.words(out=out, flags=("--shards", 1)))
        self.srmab(*self.words("--output=mine.%j", out="c\\d", flags=("--shards", 1)))
        self.drain()
        expected = self.undisturbed()
        for out in outs:
            with self.subTest(out):
                self.assertEqual(self.result_bytes(f"{out}/s"), expected)
                array, merge = self.recorded(out)
                self.assertIn("thread", Path(out, f"s/slurm/shard-0.{array}.log").read_text())
                self.assertIn("myopic", Path(out, f"s/slurm/merge.{merge}.log").read_text())
        self.assertIn("myopic", Path("mine." + self.recorded("c\\d")[1]).read_text())


# Stands in for sbatch, squeue and scontrol. Of several clusters, sbatch picks each in turn.
CLUSTERS = """
import json, os, sys
from pathlib import Path
command, file = Path(sys.argv[0]).name, Path("queue.json")
jobs = json.loads(file.read_text())
options = dict(word.split("=", 1) for word in sys.argv if "=" in word)
asked = options.get("--clusters") or os.environ.get("SLURM_CLUSTERS")
if command == "sbatch":
    clusters = (asked or "home").split(",")
    job = options | {"id": str(len(jobs) + 1), "on": clusters[len(jobs) % len(clusters)]}
    file.write_text(json.dumps([*jobs, job]))
    print(job["id"] + (";" + job["on"] if asked else ""))
elif command == "squeue":
    print(f"CLUSTER: {asked}" if asked else "")
    print(*(job["id"] + " (null)" for job in jobs if job["on"] == (asked or "home")), sep="\\n")
else:
    print({"far": "MaxArraySize   = 9\\nSchedulerParameters = defer,max_array_tasks=2",
           "closed": "MaxArraySize   = 0"}.get(asked, "MaxArraySize   = 1001"))
"""


class OtherClusters(SlurmCase):
    """-M needs Slurm's accounting database, which the private cluster lacks."""

    def setUp(self):
        super().setUp()
        for name in ("sbatch", "squeue", "scontrol"):
            self.path = self.stand_in(name, f"#!{sys.executable}{CLUSTERS}")
        Path("queue.json").write_text("[]")

    def test_every_job_and_every_later_look_follow_the_first_job(self):
        for options, variables in (
            (["-M", "far"], {}), (["-HMfar,near"], {}), (["--cluster", "far"], {}),
            (["--clusters=far"], {"SLURM_CLUSTERS": "near"}),
            ([], {"SBATCH_CLUSTERS": "far"}), ([], {"SLURM_CLUSTERS": "far,near"}),
        ):
            with self.subTest(options=options, variables=variables):
                Path("queue.json").write_text("[]")
                self.submit(*options, variables=self.path | variables)
                jobs = json.loads(Path("queue.json").read_text())
                self.assertEqual(
                    [(job["on"], job.get("--array"), job.get("--dependency")) for job in jobs],
                    [("far", "0-1", None), ("far", "0", None), ("far", None, "afterany:1:2")],
                )
                for later in ({}, {"SLURM_CLUSTERS": "near"}):
                    answer = self.submit(variables=self.path | later).stdout
                    self.assertIn("job 1 on far is still queued", answer)

    def test_the_first_releases_record_is_sought_here_and_where_the_command_points(self):
        Path(OUT, "s/slurm").mkdir(parents=True)
        Path(OUT, "s/slurm/jobs").write_text("7\n8\n")
        for cluster in ("home", "far"):
            Path("queue.json").write_text(json.dumps([{"id": "8", "on": cluster}]))
            answer = self.submit(variables=self.path | {"SLURM_CLUSTERS": "far"}).stdout
            self.assertIn("still queued", answer)

    def test_a_cluster_without_arrays_is_explained(self):
        self.assert_error(self.words("-Mclosed"), "MaxArraySize=0", status=1, variables=self.path)


def main():
    # Never submit to a real cluster that this machine may belong to.
    if "SRMAB_LOCAL_SLURM" not in os.environ:
        script = SOURCE / "tools/with-local-slurm.sh"
        variables = os.environ | {"SRMAB_LOCAL_SLURM": "1"}
        os.execve(script, [script, sys.executable, "-B", *sys.argv], variables)
    unittest.main()


if __name__ == "__main__":
    main()
