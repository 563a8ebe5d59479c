"""A world and its policy, beside a NumPy script that steps all its trials at once."""

from statistics import median

from rounds import Rounds, table

DAYS = 300
ARM_DAYS = 150_000_000  # of our run, over which its start-up is spread
BATCH = 20_000  # arms in the baseline's arrays; it is about as quick from 5,000 to 100,000


def world_speed(bench: Rounds) -> None:
    programs = bench.programs

    def row(arms: int) -> list[str]:
        scenario: dict[str, object] = {
            "world": "drifting", "days": DAYS, "budget": arms // 4, "budget_rule": "exactly",
            "arrivals": {"type": "cohort", "size": arms}, "trials": ARM_DAYS // (DAYS * arms),
            "policies": ["neediest"], "metric": "reward",
            "plugin_path": str(programs.baseline.with_name("neediest.so")),
        }
        words = "drifting", arms, arms // 4, DAYS, BATCH // arms
        pairs = [(programs.run_numpy("batched_numpy.py", *words), programs.run(scenario))
                 for _ in range(bench.rounds)]
        (reward, _), run = pairs[0]
        return [
            f"`drifting` in C++, {arms} arms",
            f"{median(theirs for (_, theirs), _ in pairs):.1f}",
            f"{median(ours.ns_per_arm_day for _, ours in pairs):.1f}",
            f"{median(theirs / ours.ns_per_arm_day for (_, theirs), ours in pairs):.1f}x",
            f"{reward:,.0f}, {float(run.summary['neediest']['reward_mean']):,.0f}",
        ]

    table(["Work", "NumPy ns", "srmab ns", "Ratio", "Their rewards"], map(row, (100,)))
