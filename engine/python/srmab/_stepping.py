"""A scenario's trials, a day at a time, in this process."""

import os
from pathlib import Path

from . import _engine
from ._errors import Failure
from ._places import PREFIX
from ._today import Today
from ._trial import Trial


class Stepper:
    def __init__(self, file: Path, assignments: list[str], point: int | None,
                 parcel: Path | None = None) -> None:
        paths = [path for path in os.environ.get("SRMAB_PLUGIN_PATH", "").split(":") if path]
        paths += [os.fspath(parcel)] if parcel else []
        self._engine = _engine.Stepper(PREFIX, paths, os.fspath(file), assignments, point)
        self._trial: Trial | None = None
        self._today: Today | None = None

    def start(self, trial: int) -> Trial:
        self._today = None
        self._trial = Trial(self._engine.start(trial))
        return self._trial

    def next_day(self) -> Today | None:
        """The next day that has arms, as a policy is told it; None at the end."""
        day = self._engine.next_day()
        self._today = Today(self._trial, *day) if day and self._trial else None
        return self._today

    def play(self) -> tuple[float, float]:
        """Plays the answer that was given to that day. Returns its reward and its benefit."""
        today, self._today = self._today, None
        if today is None:
            raise Failure("there is no day to play")
        return self._engine.play(today._answer())
