"""The four kinds of plugin. docs/python-plugins.md describes their hooks."""

import math
from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple

from .parameters import members_of, parameters_of

MADE_WITH = "_srmab_made_with"


class _Arguments(tuple[Any, ...]):
    def __deepcopy__(self, memo: object) -> "_Arguments":
        return self


class Plugin:
    """Its annotated attributes are its parameters, and its docstring is its summary."""

    def __new__(cls, *arguments: Any, **keywords: Any) -> Any:
        instance = super().__new__(cls)
        if (arguments or keywords) and cls.__init__ is not Plugin.__init__:
            vars(instance)[MADE_WITH] = _Arguments((arguments, keywords))  # for a sweep to repeat
        return instance

    def __init__(self, **parameters: object) -> None:
        known = members_of(type(self)) if parameters else []
        for name, value in parameters.items():
            if name not in known:
                raise TypeError(f"{type(self).__name__} has no parameter {name!r}; it has "
                                f"{', '.join(known) or 'none'}. Annotate an attribute to add one")
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        given = [f"{each.name}={vars(self)[each.name]!r}" for each in parameters_of(type(self))
                 if each.name in vars(self)]
        return f"{type(self).__name__}({', '.join(given)})"


class Policy(Plugin):
    """Picks the arms to pull, with `score(arms)` or `decide(today)`."""

    pull_above: ClassVar[float] = -math.inf


class Arrivals(Plugin):
    """Says who comes when, with `count(day, random)` or `next(trial)`."""


class Measure(Plugin):
    """Sees the truth in `measure(today)`, and gives named numbers in `report(numbers)`."""


class World(Plugin):
    """Says how arms move and earn, with a `State` and `step(arms, state, random)`."""

    hidden: ClassVar[Sequence[str]] = ()
    costs: ClassVar[Sequence[float]] = (0, 1)
    rowwise: ClassVar[bool] = False


class Arrival(NamedTuple):
    """A batch of arms. A lifetime of 0 takes the scenario's."""

    day: int
    count: int  # type: ignore[assignment]
    lifetime: int = 0


class ArrivalOfRows(NamedTuple):
    """Arms that are consecutive rows of a table, from `first_row`, for `draw: same_row`."""

    day: int
    count: int  # type: ignore[assignment]
    lifetime: int = 0
    first_row: int = 0  # from 1


class NamedNumbers:
    """What `report` fills in. They are stored and summarised like the benefit."""

    def __init__(self) -> None:
        self.added: list[tuple[str, str, float]] = []

    def add(self, name: str, group_or_value: object, value: float | None = None) -> None:
        """`add(name, value)` for the trial, or `add(name, group, value)`. NaN means no value."""
        group, number = ("", group_or_value) if value is None else (str(group_or_value), value)
        if not isinstance(name, str) or isinstance(number, str):
            raise TypeError("call add(name, value), or add(name, group, value)")
        self.added.append((name, group, float(number)))  # type: ignore[arg-type]
