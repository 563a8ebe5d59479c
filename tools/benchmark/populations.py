"""The rows for populations other than uniform arms on short stays."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from processes import FIRST_RELEASE, Programs
from rounds import Rounds, cost_ratio, table
from works import FOUR_GROUPS, HEADLINE, LONG_COHORT, OPEN_ENDED, REGIMEN, SLOW_ARMS, Scenario


def clustered_rows(bench: Rounds) -> Iterable[list[str]]:
    def ratio(first: Scenario, second: Scenario, programs: Programs = bench.programs) -> list[str]:
        pairs = bench.alternate(partial(bench.programs.run, first), partial(programs.run, second))
        return [*bench.costs(pairs), f"{cost_ratio(pairs):.3g}"]

    myopic = HEADLINE.scenario("myopic")
    yield ["Headline, `myopic`: four groups over uniform", *ratio(myopic | FOUR_GROUPS, myopic)]
    for name, arms in {"four groups": FOUR_GROUPS, "slow arms": SLOW_ARMS, "uniform": {}}.items():
        exact, linear = (REGIMEN.scenario(policy) | arms for policy in ("exact", "linear"))
        yield [f"Six-month regimen, {name}: `exact` over `linear`", *ratio(exact, linear)]
    lagrangian = replace(REGIMEN, trials=2).scenario("lagrangian")
    yield [
        "Six-month regimen, 2 trials: `lagrangian` over the first release's",
        *ratio(lagrangian, lagrangian, bench.programs.release(FIRST_RELEASE)),
    ]


def long_run_row(bench: Rounds, name: str, changes: Scenario, trials: int) -> list[str]:
    def cell(stream: Scenario) -> str:
        longer = stream | changes | {"days": 4000, "trials": trials}
        shorter = longer | {"days": 1000, "trials": 4 * trials}
        pairs = bench.alternate(*(partial(bench.programs.run, side) for side in (longer, shorter)))
        return f"{' / '.join(bench.costs(pairs))} = {cost_ratio(pairs):.2f}"

    return [name, cell(OPEN_ENDED), cell(LONG_COHORT)]


def populations(bench: Rounds) -> None:
    table(["Work", "ns", "Over ns", "Ratio"], clustered_rows(bench))
    rows: list[tuple[str, Scenario, int]] = [
        ("`exact`", {"policies": ["exact"]}, 10),
        ("`exact`, `look_ahead: 100`", {"policies": [{"type": "exact", "look_ahead": 100}]}, 10),
        ("`lagrangian`", {"policies": ["lagrangian"]}, 3),
        ("The bound", {"policies": ["none"], "upper_bound": True}, 1),
    ]
    table(
        ["ns at 4,000 days over 1,000", "Open-ended stream", "Cohort"],
        (long_run_row(bench, *row) for row in rows),
    )
