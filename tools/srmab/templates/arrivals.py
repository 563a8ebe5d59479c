import srmab


class Mine(srmab.Arrivals):
    """Poisson arrivals, on weekdays only."""

    name = "@NAME@"

    # A parameter: a scenario may set it, and this is its default.
    per_day: float = 10

    # Called for every day. `random` has the methods of a NumPy Generator.
    def count(self, day: int, random: srmab.Random) -> int:
        return int(random.poisson(self.per_day * 7 / 5)) if day % 7 < 5 else 0
