"""A scenario's trials, a day at a time, in this process."""

from typing import Any

import numpy as np

from .. import _engine
from .._arrays import Reals
from .._errors import Failure
from .._plugins.today import Answer, Today
from .._plugins.trial import Trial
from .._runs.caller import Caller
from .._runs.source import Source


class Stepper:
    """A trial follows from its number and the answers so far, so a copy plays those again."""

    def __init__(self, source: Source, point: int | None) -> None:
        self._source, self._point = source, point
        with Caller(source) as caller:
            self.engine = _engine.Stepper(caller, point)
            self._table_files = caller.keep_tables()
        self._clear()

    def _clear(self) -> None:
        self._trial: Trial | None = None
        self._answers: list[Answer] = []
        self.today: Today | None = None

    def start(self, trial: int) -> Trial:
        """Goes to its first day that has arms, which `today` shows as a policy is told it."""
        self._clear()
        self._trial = Trial(self.engine.start(trial))
        self._next_day()
        return self._trial

    def play(self, answer: Answer | None = None) -> list[tuple[float, Reals]]:
        """Plays the answer that was given to `today`, and goes on to the next; None at the end.

        Returns the day's reward and its benefit, each in all and for each row.
        """
        today, self.today = self.today, None
        if today is None:
            raise Failure("there is no day to play")
        answer = answer or today._answer()
        earned = self.engine.play(answer)
        self._answers.append(answer)
        self._next_day()
        return [(total, np.frombuffer(rows)) for total, rows in earned]

    def _next_day(self) -> None:
        day = self.engine.next_day()
        self.today = Today(self._trial, *day) if day and self._trial else None

    def _history(self) -> tuple[int, list[Answer]] | None:
        if self._trial is None or self.today is None:
            return None
        return self._trial.number, self._answers

    def __setstate__(self, history: tuple[int, list[Answer]]) -> None:
        self.start(history[0])
        for answer in history[1]:
            self.play(answer)

    def __reduce__(self) -> tuple[Any, ...]:
        return Stepper, (self._source, self._point), self._history()

    def __deepcopy__(self, memo: object) -> "Stepper":
        other = Stepper.__new__(Stepper)
        vars(other).update(vars(self), engine=self.engine.of_same_world())
        other._clear()
        if history := self._history():
            other.__setstate__(history)
        return other
