"""Writes the synthetic log.csv and roster.csv of scenarios/records."""

import csv
import random
from datetime import date, timedelta
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "scenarios/records"
TODAY = date(2025, 6, 2)
COLUMNS = ["p01_passive", "p11_passive", "p01_active", "p11_active"]


def probabilities(rng: random.Random) -> list[float]:
    p01, p11 = 0.1 + 0.3 * rng.random(), 0.6 + 0.25 * rng.random()
    return [p01, p11, p01 + 0.15 + 0.25 * rng.random(), p11 + 0.05 + 0.09 * rng.random()]


def log_rows(rng: random.Random) -> list[list[object]]:
    """Forty past patients, for sixty days each; one reading in twenty is missing."""
    rows: list[list[object]] = [["patient", "date", "minutes", "called"]]
    for person in range(1, 41):
        p, good = probabilities(rng), True
        for day in range(60):
            called = rng.random() < 0.4
            minutes = rng.randint(241, 480) if good else rng.randint(0, 240)
            when = date(2025, 1, 6) + timedelta(days=person + day)
            rows.append([f"{person:03}", when, minutes if rng.random() > 0.05 else "", int(called)])
            good = rng.random() < p[2 * called + good]
    return rows


def roster_rows(rng: random.Random) -> list[list[object]]:
    """Eighty patients who each stay sixty days."""
    rows: list[list[object]] = [["id", *COLUMNS, "start", "end", "last_contact", "last_state"]]
    for person in range(101, 181):
        start = TODAY - timedelta(days=rng.randint(-5, 65))
        end = start + timedelta(days=60)
        contact = min(TODAY, end) - timedelta(days=rng.randint(1, 14))
        last: list[object] = [contact, int(rng.random() < 0.6)] if contact >= start else ["", ""]
        rows.append([person, *(round(p, 3) for p in probabilities(rng)), start, end, *last])
    return rows


def main() -> None:
    rng = random.Random(1)
    for name, rows in (("log.csv", log_rows(rng)), ("roster.csv", roster_rows(rng))):
        with (FOLDER / name).open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main()
