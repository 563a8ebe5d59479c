"""Prints the tables of docs/performance.md. Start it with tools/benchmark.sh."""

import argparse
import platform
import sys
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from statistics import median

from populations import populations
from processes import SECOND_RELEASE, Programs, Run
from rounds import Rounds, cost_ratio, table
from works import HEADLINE, MILLION, REGIMEN, SETTINGS, SLOW_TABLE, THREE_MODELS, Work
from world_speed import world_speed


def megabytes(runs: Iterable[Run]) -> str:
    return f"{max(run.peak_bytes for run in runs) / 1e6:.0f}"


class Benchmark(Rounds):
    def ours(self, work: Work, *policies: str, threads: int = 1) -> Callable[[], Run]:
        return lambda: self.programs.run(work.scenario(*policies), threads)

    def speed_row(self, setting: str, policy: str, baseline_work: Work) -> list[str]:
        pairs = self.alternate(
            lambda: self.programs.run_baseline(policy, baseline_work),
            self.ours(SETTINGS[setting], policy),
        )
        ratio = f"{cost_ratio(pairs):,.1f}x"
        return [setting, policy, *self.costs(pairs), ratio, *map(megabytes, zip(*pairs))]

    def speed(self) -> None:
        # The baseline has no start-up to spread over trials, so fewer measure the same rate.
        rows = [
            ("Headline", "myopic", replace(HEADLINE, trials=1000)),
            ("Headline", "linear", replace(HEADLINE, trials=400)),
            ("Headline", "exact", replace(HEADLINE, trials=200)),
            ("Six-month regimen", "linear", replace(REGIMEN, trials=20)),
            ("Six-month regimen", "exact", replace(REGIMEN, per_day=1, budget=18, trials=1)),
            ("A million arms", "linear", MILLION),
        ]
        header = ["Work", "Policy", "Baseline ns", "srmab ns", "Ratio", "Baseline MB", "srmab MB"]
        table(header, (self.speed_row(*row) for row in rows))

    def policies(self) -> None:
        def over_linear(work: Work, policy: str) -> str:
            pairs = self.alternate(self.ours(work, policy), self.ours(work, "linear"))
            return f"{cost_ratio(pairs):.2f}"

        table(
            ["Work", "logistic / linear", "exact / linear"],
            (
                [name, over_linear(work, "logistic"), over_linear(work, "exact")]
                for name, work in SETTINGS.items()
                if work is not REGIMEN  # which is among the populations
            ),
        )

    def populations(self) -> None:
        populations(self)

    def worlds(self) -> None:
        world_speed(self)

    def measures(self) -> None:
        scenario = HEADLINE.scenario("myopic") | {"measures": ["groups", "pulls"]}
        pairs = self.alternate(lambda: self.programs.run(scenario), self.ours(HEADLINE, "myopic"))
        name = "`[groups, pulls]` over none: headline, myopic"
        table(["Measures", "Measured"], [[name, f"{cost_ratio(pairs):.2f}x"]])

    def python(self) -> None:
        def ours(work: Work, threads: int) -> float:
            plugin = {"plugin_path": str(Path(__file__).resolve().with_name("urgent.py"))}
            run = self.programs.run(work.scenario("urgent") | plugin, threads, in_python=True)
            return run.ns_per_arm_day

        def row(work: Work) -> list[str]:
            rounds = [
                (self.programs.time_plain_numpy(HEADLINE), ours(work, 1), ours(work, 2))
                for _ in range(self.rounds)
            ]
            plain, one, two = (f"{median(side):.1f}" for side in zip(*rounds))
            over_plain = f"{median(plain / one for plain, one, _ in rounds):.1f}x"
            over_one = f"{median(one / two for _, one, two in rounds):.2f}x"
            return [f"{work.trials:,}", plain, one, over_plain, two, over_one]

        table(
            ["Trials", "NumPy ns", "srmab ns", "Ratio", "On two cores, ns", "Two over one"],
            (row(replace(HEADLINE, trials=trials)) for trials in (4000, 20_000)),
        )

    def calls(self) -> None:
        today, released = self.programs, self.programs.release(SECOND_RELEASE, "srmab_python")

        def row(name: str, first: Callable[[], float], second: Callable[[], float]) -> list[str]:
            pairs = [(first(), second()) for _ in range(self.rounds)]
            times = (f"{1e3 * median(side):,.1f}" for side in zip(*pairs))
            return [name, *times, f"{median(one / other for one, other in pairs):.2f}x"]

        def small(programs: Programs, out: str) -> Callable[[], float]:
            return lambda: programs.time_script("small_calls.py", out, cpus=2)

        def long(threads: int) -> Callable[[], float]:
            return lambda: today.time_script("long_call.py", threads, cpus=threads)

        before = small(released, "stored")
        table(["`srmab.run`", "ms", "Over ms", "Ratio"], [
            row("A small call's CPU: the second release over `out=None`", before, small(today, "")),
            row("The same, over a call into a new folder", before, small(today, "stored")),
            row("20,000 headline trials, by the clock: one core over two", long(1), long(2)),
        ])

    def scaling_rows(self) -> Iterable[list[str]]:
        for name, work, policy in [
            ("many trials", replace(HEADLINE, trials=10_000), "exact"),
            ("one trial of a million arms", MILLION, "linear"),
            ("one trial of a million arms", MILLION, "exact"),
        ]:
            pairs = self.alternate(self.ours(work, policy), self.ours(work, policy, threads=2))
            yield [f"Two threads over one: {name}, {policy}", f"{cost_ratio(pairs):.2f}x"]
            if work is MILLION:
                present = work.per_day * work.lifetime
                peak = max(run.peak_bytes for pair in pairs for run in pair)
                yield [f"Peak bytes an arm at a million, {policy}", f"{peak / present:.0f}"]

        tenth = replace(MILLION, per_day=5000, budget=10_000)
        tenfold = replace(MILLION, per_day=500_000, budget=1_000_000)
        # The smallest runs ten trials, or start-up would be most of its time.
        for name, large, small in [
            ("1,000,000 arms over 100,000", MILLION, replace(tenth, trials=10)),
            ("10,000,000 arms over 1,000,000", tenfold, MILLION),
        ]:
            pairs = self.alternate(self.ours(large, "linear"), self.ours(small, "linear"))
            yield [f"Time a trial, {name}", f"{10 * cost_ratio(pairs):.1f}x"]
        longer = [self.ours(replace(tenth, days=days), "linear")() for days in (100, 1000)]
        yield ["Peak MB over 100 days, and 1,000", ", ".join(megabytes([run]) for run in longer)]
        tiny = Work(per_day=2, lifetime=2, days=3, budget=1, trials=0)
        more = [self.ours(replace(tiny, trials=n), "myopic")() for n in (100_000, 1_000_000)]
        sizes = ", ".join(megabytes([run]) for run in more)
        yield ["Peak MB over 100,000 stored trials, and 1,000,000", sizes]

    def scaling(self) -> None:
        table(["Scaling", "Measured"], self.scaling_rows())

    def lagrangian_row(self, name: str, changes: dict[str, object]) -> list[str]:
        scenario = replace(HEADLINE, trials=50).scenario("exact", "lagrangian") | changes
        scenario = {key: value for key, value in scenario.items() if value is not None}
        alone = self.programs.run(scenario)
        bounded = self.programs.run(scenario | {"upper_bound": True})
        ours, exact = bounded.summary["lagrangian"], bounded.summary["exact"]
        trials = int(ours["trials"])
        seconds = float(alone.timings["lagrangian"]["seconds"])
        return [
            name,
            f"{float(ours['benefit_pct']):.2f} ± {float(ours['benefit_pct_se']):.2f}",
            f"{float(ours['bound_pct']):.2f}",
            f"{float(exact['bound_pct']):.2f}",
            f"{1e9 * seconds / (alone.arm_days / 2):,.0f}",
            f"{(bounded.seconds - alone.seconds) / trials:.2f}",
        ]

    def lagrangian(self) -> None:
        slow = SLOW_TABLE
        poisson = {"type": "poisson", "per_day": 200}
        weekdays = [140] * 5 + [0, 0]
        cohort = {"arrivals": {"type": "cohort", "size": 1000}, "days": 20, "lifetime": None}
        rows: dict[str, dict[str, object]] = {
            "20-day cohort, slow arms": {
                **cohort, "trials": 200, "population": slow | {"draw": "in_order"}
            },
            "Poisson, uniform arms": {"arrivals": poisson},
            "Poisson, slow arms": {"arrivals": poisson, "population": slow},
            "No calls at weekends, uniform arms": {"arrivals": poisson, "budget": weekdays},
            "No calls at weekends, slow arms": {
                "arrivals": poisson, "budget": weekdays, "population": slow
            },
        }
        header = ["Setting", "lagrangian, % of exact", "% of bound", "exact, % of bound"]
        table(
            [*header, "lagrangian ns", "Bound, s a trial"],
            (self.lagrangian_row(*row) for row in rows.items()),
        )

    def indices_row(self, states: int, models: int) -> list[str]:
        pairs = self.programs.time_indices(states, models, self.rounds)
        times = [f"{1e6 * median(side):,.1f}" for side in zip(*pairs)]
        return [f"{states:,}", *times, f"{median(theirs / ours for theirs, ours in pairs):.1f}x"]

    def indices(self) -> None:
        sizes = [(3, 1000), (10, 300), (50, 50), (200, 5), (1000, 1)]
        header = ["States", "markovianbandit µs", "srmab µs", "Ratio"]
        table(header, (self.indices_row(*size) for size in sizes))

    def tabular_rows(self) -> Iterable[list[str]]:
        def exact(work: Work) -> Callable[[], Run]:
            return lambda: self.programs.run(work.scenario("exact") | {"population": THREE_MODELS})

        pairs = self.alternate(exact(HEADLINE), self.ours(HEADLINE, "myopic"))
        cost = median(run.ns_per_arm_day for run, _ in pairs)
        yield ["Headline, exact: ns", f"{cost:.1f}"]
        yield ["The same over two-state myopic", f"{cost_ratio(pairs):.2f}x"]
        million = exact(MILLION)()
        present = MILLION.per_day * MILLION.lifetime
        yield ["Peak bytes an arm at a million, exact", f"{million.peak_bytes / present:.0f}"]

    def tabular(self) -> None:
        table(["Tabular arms", "Measured"], self.tabular_rows())

    def learning(self) -> None:
        def cost(work: Work, observation: str) -> str:
            scenario = work.scenario("bayes") | {"observation": observation}
            runs = [self.programs.run(scenario) for _ in range(self.rounds)]
            return f"{median(run.ns_per_arm_day for run in runs):,.0f}"

        settings = {
            "Three-month stays": Work(per_day=2, lifetime=90, days=300, budget=20, trials=20),
            "Headline": replace(HEADLINE, trials=40),
            "Six-month regimen": replace(REGIMEN, trials=3),
        }
        table(
            ["bayes, 256 candidates", "on_pull ns", "full ns"],
            ([name, cost(work, "on_pull"), cost(work, "full")] for name, work in settings.items()),
        )


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    facts = {key.strip(): value.strip() for key, _, value in (x.partition(":") for x in lines)}
    vectors = [name for name in ("avx2", "avx512f") if name in facts.get("flags", "").split()]
    return f"{facts.get('model name', platform.machine())} ({', '.join(vectors) or 'no AVX2'})"


def main() -> None:
    parts = [
        "speed", "policies", "populations", "measures", "scaling", "python", "calls",
        "lagrangian", "indices", "tabular", "learning", "worlds",
    ]
    parser = argparse.ArgumentParser(prog="tools/benchmark.sh", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the build folder")
    parser.add_argument("--rounds", type=int, default=5, help="pairs of runs behind a median")
    parser.add_argument("--only", choices=parts, action="append", help="print just this table")
    arguments = parser.parse_args()

    build = arguments.build.resolve()
    programs = Programs(build / "bin/srmab", build / "tools/plain", Path(sys.executable))
    benchmark = Benchmark(programs, arguments.rounds)
    print(f"{machine()}; medians of {arguments.rounds}; ns are for an arm-day\n")
    for part in arguments.only or parts:
        getattr(benchmark, part)()


if __name__ == "__main__":
    main()
