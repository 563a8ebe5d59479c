"""Classes run in the caller's process, with its live objects."""

import ctypes
import dataclasses
import functools
import gc
import multiprocessing
import os
import shutil
import subprocess
import sys
import threading
import time
import types
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import numpy as np
import python_harness
from harness import SMALL, TEST_PLUGINS
from python_harness import PythonCase, Signed
from test_python_plugins import is_running

import srmab
from srmab._runs.caller import Caller, caller_of
from srmab._runs.inputs import source_of


def pulls_a_day(budget):
    results = srmab.run(SMALL, budget=budget, policies=[Signed], quiet=True, threads=1)
    return results.trials.pulls.max() // SMALL["days"]


class Slow(Signed):
    """Slow enough for workers to pay. The caller then dawdles until one has had its say."""

    def start(self, trial):
        Path(f"ran-{os.getpid()}-{trial.number}").touch()
        if os.getpid() != int(os.environ["CALLER"]):
            return
        patience = time.monotonic() + (60 if trial.number > 0 else 0)
        time.sleep(0.2)
        while len(trials_by_process()) < 2 and self.waits() and time.monotonic() < patience:
            time.sleep(0.02)

    def waits(self):
        return True


def trials_by_process():
    found = {}
    for file in Path().glob("ran-*"):
        _, process, trial = file.name.split("-")
        found.setdefault(int(process), set()).add(int(trial))
    return found


class Live(PythonCase):
    def setUp(self):
        super().setUp()
        self.up, self.down = self.benefits(Signed(sign=1), Signed(sign=-1), out=None)
        self.assertGreater(self.up, 2 * self.down)


class Objects(Live):
    def test_what_the_script_has_set_reaches_the_run(self):
        settings, days = types.ModuleType("settings"), []

        class Mine(srmab.Policy):
            def score(self, arms):
                days.append(arms.day)
                return arms.gain() * settings.sign

        srmab.Env(SMALL | {"policies": [Mine]})
        for settings.sign, expected in ((1, self.up), (-1, self.down)):
            self.assertEqual(self.benefits(Mine, out=None), [expected])
        self.assertEqual(len(days), 2 * SMALL["trials"] * SMALL["days"])
        self.assertEqual(os.listdir(), [])

    def test_init_sees_each_way_of_giving_a_value(self):
        class Derived(srmab.Policy):
            w: float = 1

            def score(self, arms):
                return arms.gain() * self.twice

        class Forwarding(Derived):
            def __init__(self, **given):
                super().__init__(**given)
                self.twice = 2 * self.w

        class Named(Derived):
            def __init__(self, w=1):
                self.w, self.twice = w, 2 * w

        @dataclasses.dataclass(frozen=True)
        class Data(Derived):
            w: float = 1
            twice: float = dataclasses.field(init=False)

            def __post_init__(self):
                object.__setattr__(self, "twice", 2 * self.w)

        for mine in (Forwarding, Named, Data):
            with self.subTest(mine.__name__):
                both, sweep = [self.up, self.down], [{"policies.0.w": [1, -1]}]
                self.assertEqual(self.benefits(mine(w=1), mine(w=-1)), both)
                self.assertEqual(self.benefits({"type": mine, "w": -1}), [self.down])
                self.assertEqual(self.benefits(mine, sweep=sweep), both)
                found = self.go(SMALL | {"policies": [mine(w=5)]}, sweep=sweep).summary
                self.assertEqual(list(found.benefit_mean), both)
                self.assertNotIn("warning", self.err)

    def test_a_trained_instance_stays_trained_in_a_sweep(self):
        class Trained(srmab.Policy):
            w: float = 1

            def __init__(self, start, **given):
                super().__init__(**given)
                self.net, self.twice = start(), 2 * self.w

            def score(self, arms):
                return arms.gain() * self.twice * self.net[0]

        for start, warns in ((lambda: np.ones(1), False), (lambda: np.random.random(1), True)):
            trained = Trained(start)
            trained.net[0] = -1
            found = self.benefits(trained, sweep=[{"policies.trained.w": [1, -1]}])
            self.assertEqual(found, [self.down, self.up])
            self.assertEqual("Trained.net is kept as it is" in self.err, warns)

    def test_any_object_may_be_given_and_labels_stay_short(self):
        class Mine(srmab.Policy):
            w: np.ndarray
            model: object = abs
            many: list[float] = [1]

            def score(self, arms):
                return self.model(arms.gain()) * self.w[-1] * self.many[-1]

        ones, both = np.ones(40), [self.up, self.down]
        for policies, sweep in [
            ([Mine(w=ones), Mine(w=-ones)], None),
            ([Mine(w=ones, many=ones / 3), Mine(w=ones, many=-ones / 3)], None),
            ([{"type": Mine, "w": ones}, {"type": Mine, "w": ones, "model": np.negative}], None),
            ([Mine], [{"policies.mine.w": [ones, -ones]}]),
            ([Mine(w=ones)], [{"policies.mine.model": [lambda x: x, lambda x: -x]}]),
        ]:
            summary = self.go(policies=policies, sweep=sweep).summary
            self.assertEqual(list(summary.benefit_mean), both)
            self.assertLess(max(map(len, [*summary.policy, *summary.iloc[:, 0]])), 61)

    def test_objects_that_differ_only_where_no_hash_can_see_are_told_apart(self):
        class Mine(srmab.Policy):
            session: object

            def score(self, arms):
                return arms.gain() * (1 if self.session.locked() else -1)

        held, free = threading.Lock(), threading.Lock()
        held.acquire()
        both = [self.up, self.down]
        self.assertEqual(self.benefits(Mine(session=held), Mine(session=free)), both)
        self.assertEqual(self.benefits(Mine, sweep=[{"policies.0.session": [held, free]}]), both)

    def test_what_cannot_be_copied_is_shared_with_a_warning(self):
        mine, (ours, theirs) = Signed(), multiprocessing.Pipe()
        mine.deep = {"lock": threading.Lock(), "pipe": ours, "module": np, "itself": mine}
        self.assertEqual(self.benefits(mine), [self.up])
        self.assertEqual(self.err.count("Signed holds what cannot be copied (Connection, lock)"), 1)
        gc.collect()
        ours.send("still open")
        self.assertEqual(theirs.recv(), "still open")

    def test_values_reach_slots_caches_and_what_init_keeps_under_another_name(self):
        class Base(srmab.Policy):
            w: float = -1

            def score(self, arms):
                return arms.gain() * self.kept

        class Renaming(Base):
            def __init__(self, w):
                self.kept = w

        class Slotted(Renaming):
            __slots__ = ("kept",)

        class Fitting(Base):
            def __init__(self, model, w):
                self.w, self.model, model["w"] = w, model, w

            kept = property(lambda self: self.model["w"])

        class Caching(Base):
            kept = functools.cached_property(lambda self: self.w)

        @dataclasses.dataclass(slots=True)
        class Data(Base):
            w: float = -1
            kept = property(lambda self: self.w)

        both, model, cached = [self.up, self.down], {}, Caching(w=1)
        self.assertEqual(cached.kept, 1)
        self.assertEqual(self.benefits(Slotted(1), Slotted(-1)), both)
        for mine in (Renaming(1), Slotted(1), Fitting(model, 1), cached, Data(1)):
            found = self.go(SMALL | {"policies": [mine]}, sweep=[{"policies.0.w": [1, -1]}])
            self.assertEqual(list(found.summary.benefit_mean), both, mine)
            self.assertNotIn("warning", self.err)
        self.assertEqual(model, {"w": 1})

    def test_an_init_that_overwrites_a_value_is_named(self):
        class Stubborn(Signed):
            def __init__(self):
                self.sign = 1

        self.go(policies=[{"type": Stubborn, "sign": -1}])
        self.assertIn("Stubborn.__init__ sets sign to 1", self.err)

    def test_only_a_few_configurations_stay_prepared(self):
        class Model:
            alive = most = 0

            def __init__(self):
                Model.alive += 1
                Model.most = max(Model.most, Model.alive)

            def __deepcopy__(self, memo):
                return self

            def __del__(self):
                Model.alive -= 1

        class Heavy(Signed):
            def prepare(self, setup):
                self.model = Model()
                prepared.append(self.sign)

        for count, times in ((3, 1), (30, 2)):
            prepared = []
            signs = list(range(1, count + 1))
            found = self.benefits(Heavy, sweep=[{"policies.heavy.sign": signs}], out=None)
            self.assertEqual(found, [self.up] * count)
            self.assertEqual(sorted(prepared), sorted(signs * times))
        self.assertEqual((Model.most, Model.alive), (4, 0))

    def test_small_things(self):
        class Seeded(Signed):
            seed: int = 0

        class Masked(srmab.Policy):
            def score(self, arms):
                return np.ma.masked_where(arms.id > 0, arms.gain())

        class Moving(Signed):
            def prepare(self, setup):
                os.chdir("..")

        with self.assertRaisesRegex(srmab.BadInput, "seed: 9007199254740993 is out of range"):
            self.go(policies=[Seeded(seed=2**53 + 1)])
        self.assertEqual(self.benefits(Seeded(seed=2**53)), [self.up])
        self.assertEqual(set(self.go(policies=[Masked]).trials.pulls), {SMALL["lifetime"]})
        here = Path.cwd()
        self.assertEqual(self.go(policies=[Moving]).folder, here / "results/scenario")
        self.assertEqual(Path.cwd(), here)
        self.assertIn("changed the working folder", self.err)

    def test_a_file_of_plugins_is_read_again_with_its_helpers(self):
        for folder, sign, expected in (("a", "+1", self.up), ("a", "-1", self.down),
                                       ("b", "+1", self.up)):
            Path(folder).mkdir(exist_ok=True)
            Path(folder, "helper.py").write_text(f"SIGN = {sign}")
            Path(folder, "p.py").write_text(
                "import srmab, helper\nclass Mine(srmab.Policy):\n"
                "    def score(self, arms): return helper.SIGN * arms.gain()\n")
            self.assertEqual(self.benefits("mine", plugin_path=folder, out=None), [expected])


class StrayLuck(PythonCase):
    def test_it_is_named(self):
        class Own(srmab.Arrivals):
            def __init__(self):
                self.deep = {"luck": np.random.default_rng()}

            def count(self, day, random):
                return self.deep["luck"].poisson(4)

        class Global(srmab.Arrivals):
            def count(self, day, random):
                return np.random.poisson(4000)

        class Reseeded(Own):
            def start(self, trial):
                self.deep["luck"] = trial.random(0).generator

        class Seeding(Global):
            def start(self, trial):
                np.random.seed(trial.number)

        np.random.seed(1)
        for arrivals, parts in ((Own, ["Own draws from a generator of its own"]),
                                (Global, ["global generator", "it met other arms"]),
                                (Reseeded, []), (Seeding, [])):
            self.go(arrivals=arrivals, quiet=True, out=None)
            self.assertEqual(self.err.count("warning:"), len(parts), self.err)
            for part in parts:
                self.assertIn(part, self.err)


class SideBySide(PythonCase):
    def test_calls_into_one_folder_each_get_their_own_results(self):
        budgets = [1, 2, 3, 4] * 3
        with mock.patch("sys.stderr"), ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(pulls_a_day, budgets)), budgets)
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(2) as pool:
                self.assertEqual(pool.map(pulls_a_day, budgets), budgets)

    def test_a_script_may_end_while_a_daemon_thread_runs(self):
        script = (f"import os, srmab, threading, time\n"
                  f"keys = dict({SMALL}, trials=10**7)\n"
                  f"threading.Thread(target=srmab.run, args=[keys], daemon=True).start()\n"
                  f"while not os.path.exists('results/scenario/store.sqlite'): time.sleep(0.01)")
        self.assertEqual(self.call(sys.executable, "-c", script).stderr, "")

    def test_a_run_within_a_run_does_not_wait_for_itself(self):
        class Nesting(Signed):
            def start(self, trial):
                srmab.run(SMALL)

        with self.assertRaisesRegex(srmab.Failure, "the store is in use"):
            self.go(policies=[Nesting])


class Workers(Live):
    def setUp(self):
        super().setUp()
        self.enterContext(mock.patch.dict(os.environ, CALLER=str(os.getpid())))

    def in_workers(self):
        return set().union(*(trials for process, trials in trials_by_process().items()
                             if process != os.getpid()))

    def test_a_short_run_starts_none(self):
        with mock.patch("srmab._runs.caller.Caller.worker_launch") as launch:
            self.benefits(Signed, threads=2, trials=2)
        launch.assert_not_called()

    def test_they_reproduce_a_trial_and_then_share_the_work(self):
        @functools.cache
        def one():
            return 1

        class Cached(Slow):
            class State:
                total: float = 0

            @functools.cached_property
            def also_one(self):
                return one()

            def score(self, arms, state):
                state.total = arms.gain()
                return state.total * self.also_one

        self.assertEqual(self.benefits(Cached, threads=2, quiet=True), [self.up])
        self.assertEqual(self.err, "")
        self.assertGreater(self.in_workers(), {0})

    def test_the_caller_goes_on_alone_if_they_differ_or_fail(self):
        class Failing(Slow):
            def score(self, arms):
                return python_harness._sign * arms.gain()

        class Differing(Slow):
            def score(self, arms):
                return getattr(python_harness, "_sign", 1) * arms.gain()

        self.enterContext(mock.patch("python_harness._sign", -1, create=True))
        for policy, cause in ((Failing, "AttributeError"), (Differing, "not reproduce trial 0")):
            for file in Path().glob("ran-*"):
                file.unlink()
            self.assertEqual(self.benefits(policy, threads=2, quiet=True), [self.down])
            self.assertRegex(self.err, f"^The run goes on in this process alone: .*{cause}.*\n$")
            self.assertEqual(self.in_workers(), {0})

    def test_and_if_a_module_has_changed_in_a_way_that_the_first_trial_would_not_show(self):
        class Rare(Slow):
            def score(self, arms):
                return python_harness.SMALL["days"] * arms.gain()

        with mock.patch("python_harness.SMALL", {"days": 1}):
            _, greeting = Caller(source_of(SMALL, {"policies": [Rare]})).worker_launch()
        with self.assertRaisesRegex(srmab.Failure, "python_harness.SMALL has changed"):
            caller_of(greeting)

    def test_and_if_the_class_cannot_be_sent(self):
        class Locked(Slow):
            lock = threading.Lock()

            def waits(self):
                return False

        self.assertEqual(self.benefits(Locked, threads=2, quiet=True, out=None), [self.up])
        self.assertRegex(self.err, "^The run goes on .*Locked cannot be sent.*\n$")

    def test_they_end_with_the_script(self):
        script = (f"import os, srmab\nfrom test_python_live import Slow\n"
                  f"os.environ['CALLER'] = str(os.getpid())\n"
                  f"class Stuck(Slow):\n"
                  f"    def score(self, arms):\n"
                  f"        while arms.trial.number > 0: pass\n"
                  f"        return arms.gain()\n"
                  f"srmab.run({SMALL}, policies=[Stuck], threads=2)")
        path = os.pathsep.join(filter(None, [str(Path(__file__).parent), *sys.path]))
        with subprocess.Popen([sys.executable, "-Bc", script],
                              env=os.environ | {"PYTHONPATH": path}) as caller:
            self.addCleanup(caller.kill)
            self.wait_for(lambda: len(list(Path().glob("ran-*"))) == 4)
            caller.kill()
        self.wait_for(lambda: not any(map(is_running, trials_by_process())), 10)


class Libraries(PythonCase):
    def test_a_crash_in_one_spares_the_caller(self):
        for fault, cause in (("crash", "on day 3: it crashed with a seg"), ("exit", "called exit"),
                             ("set_up", "while being set up: it crashed")):
            with self.subTest(fault), self.assertRaisesRegex(srmab.Failure, cause):
                self.go(plugin_path=TEST_PLUGINS / "faulty.so",
                        policies=[Signed, {"type": "faulty", "fault": fault}])

    def test_one_that_is_rebuilt_is_loaded_anew(self):
        for library, policy in (("faulty.so", "faulty"), ("twin.so", "twin")):
            Path("mine.so").unlink(missing_ok=True)
            shutil.copy(TEST_PLUGINS / library, "mine.so")
            ctypes.CDLL(os.path.abspath("mine.so"))  # which is never unloaded
            self.assertEqual(len(self.benefits(policy, plugin_path="mine.so")), 1)


if __name__ == "__main__":
    unittest.main()
