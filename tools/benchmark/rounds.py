"""Pairs of runs, taken in turn, and the tables made of them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import median

from processes import Programs, Run

Pairs = list[tuple[Run, Run]]


@dataclass
class Rounds:
    programs: Programs
    rounds: int

    def alternate(self, first: Callable[[], Run], second: Callable[[], Run]) -> Pairs:
        return [(first(), second()) for _ in range(self.rounds)]

    @staticmethod
    def costs(pairs: Pairs) -> list[str]:
        sides = (median(run.ns_per_arm_day for run in side) for side in zip(*pairs))
        return [f"{ns:,.1f}" if ns < 100 else f"{ns:,.0f}" for ns in sides]


def cost_ratio(pairs: Pairs) -> float:
    return median(first.ns_per_arm_day / second.ns_per_arm_day for first, second in pairs)


def table(header: list[str], rows: Iterable[list[str]]) -> None:
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
    print()
