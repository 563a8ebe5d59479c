"""What the benchmark simulates. All arms are synthetic."""

from dataclasses import dataclass
from pathlib import Path

Scenario = dict[str, object]


@dataclass(frozen=True)
class Work:
    per_day: int
    lifetime: int
    days: int
    budget: int
    trials: int

    def scenario(self, *policies: str) -> Scenario:
        return {
            "days": self.days,
            "trials": self.trials,
            "budget": self.budget,
            "lifetime": self.lifetime,
            "arrivals": {"type": "deterministic", "per_day": self.per_day},
            "policies": policies,
        }


HEADLINE = Work(per_day=200, lifetime=5, days=25, budget=100, trials=4000)
REGIMEN = Work(per_day=10, lifetime=180, days=270, budget=180, trials=100)
MILLION = Work(per_day=50_000, lifetime=20, days=40, budget=100_000, trials=1)
SETTINGS = {"Headline": HEADLINE, "Six-month regimen": REGIMEN, "A million arms": MILLION}
REFERENCE_TABLES = Path(__file__).resolve().parents[2] / "tests/reference"
MODEL_FILES = {
    name: str(REFERENCE_TABLES / f"tabular/{name}.csv") for name in ("transitions", "rewards")
}
THREE_MODELS = {
    "type": "groups",
    "groups": [
        {"weight": 1, "type": "tabular", "model": model, **MODEL_FILES}
        for model in ("dense3", "dense4", "dense5")
    ],
}

CHANCES = ("p01_passive", "p11_passive", "p01_active", "p11_active")
GROUPS = [
    (0.05, 0.9, 0.25, 0.95), (0.2, 0.7, 0.45, 0.85), (0.1, 0.6, 0.4, 0.8), (0.4, 0.85, 0.5, 0.9)
]
FOUR_GROUPS: Scenario = {
    "population": {"type": "groups", "groups": [dict(zip(CHANCES, group)) for group in GROUPS]}
}
SLOW_TABLE = {"type": "table", "file": str(REFERENCE_TABLES / "slow_arms.csv")}
SLOW_ARMS: Scenario = {"population": SLOW_TABLE}

# In these two, every horizon runs to the last day.
OPEN_ENDED: Scenario = {
    "budget": 2, "dropout": 0.1, "arrivals": {"type": "deterministic", "per_day": 2}
}
RANGES = [(0.1, 0.3), (0.5, 0.7), (0.35, 0.5), (0.75, 0.9)]
LONG_COHORT: Scenario = {
    "budget": 2,
    "arrivals": {"type": "cohort", "size": 20},
    "population": {
        "type": "groups",
        "groups": [{key: {"min": low, "max": high} for key, (low, high) in zip(CHANCES, RANGES)}],
    },
}
