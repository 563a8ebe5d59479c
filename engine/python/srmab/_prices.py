"""Prices: the Lagrange multipliers of the daily budgets. docs/bound.md defines them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _engine
from ._arrays import Reals, reals, within
from ._errors import BadInput
from ._indices import LONGEST_HORIZON
from ._plugins.trial import TabularModel


@dataclass(frozen=True, eq=False)
class Prices:
    """A price for each day, and the upper bound that they prove on the expected benefit. A solve
    also divides each row among the actions on its first day."""

    prices: Reals
    bound: float
    shares: Reals | None = None


def _columns(**given: ArrayLike) -> list[NDArray[Any]]:
    """Broadcast to one length. Days, models and states are whole."""
    arrays = [within(name, values, LONGEST_HORIZON, whole=True).astype(np.int32)
              if name in ("horizon", "first_day", "model", "state") else reals(name, values)
              for name, values in given.items()]
    try:
        shape = np.broadcast_shapes((1,), *(array.shape for array in arrays))
    except ValueError:
        shape = ()
    if len(shape) != 1:
        raise BadInput(f"{', '.join(given)} must each be one number, or lists of one length")
    return [np.broadcast_to(array, shape).copy() for array in arrays]


class Market:
    """Two-state arms that each pay a day's price for a pull, and otherwise plan alone.

    Arms are as on their `first_day`, and a row stands for `weight` of them.
    """

    def __init__(self, *, p01_passive: ArrayLike, p11_passive: ArrayLike, p01_active: ArrayLike,
                 p11_active: ArrayLike, belief: ArrayLike, horizon: ArrayLike,
                 first_day: ArrayLike = 0, weight: ArrayLike = 1, dropout: float = 0,
                 observation: str = "on_pull") -> None:
        if observation not in ("on_pull", "full"):
            raise BadInput(f"observation: unknown value {observation!r}; it is on_pull or full")
        *chances, days, first, weights = _columns(
            p01_passive=p01_passive, p11_passive=p11_passive, p01_active=p01_active,
            p11_active=p11_active, belief=belief, horizon=horizon, first_day=first_day,
            weight=weight)
        self._arrays = np.stack(chances), days, first, weights, dropout, observation == "full"

    def fit_prices(self, budget: ArrayLike, rounds: int = 200, step: float = 0.05,
                   prices: ArrayLike = 0) -> Prices:
        """Improves `prices`, each by about `step` at first. `budget` has a number for each day."""
        budgets, found = _columns(budget=budget, prices=prices)
        return Prices(found, _engine.fit_prices(self._arrays, budgets, rounds, step, found))

    def priced_gain(self, prices: ArrayLike) -> Reals:
        """Each row's active less its passive value on its first day, that day's pull being free."""
        gain = np.empty(len(self._arrays[1]))
        _engine.priced_gain(self._arrays, _columns(prices=prices)[0], gain)
        return gain


class TabularMarket:
    """The same for tabular arms, of the `models` that a trial has. One that outlasts the days then
    pays `later_price` for a unit of cost."""

    def __init__(self, models: Sequence[TabularModel], *, model: ArrayLike, state: ArrayLike,
                 horizon: ArrayLike, first_day: ArrayLike = 0, weight: ArrayLike = 1,
                 dropout: float = 0, later_price: float = 0) -> None:
        columns = _columns(model=model, state=state, horizon=horizon, first_day=first_day,
                           weight=weight)
        tables = [(each.name, each.chance, each.reward, each.cost) for each in models]
        self._arrays = tables, *columns, dropout, later_price
        self._shape = len(columns[0]), max((each.actions for each in models), default=0)

    def solve(self, most: ArrayLike, least: ArrayLike = 0) -> Prices:
        """By the simplex method. `most` has a number for each day."""
        upper, lower, found = _columns(most=most, least=least, prices=0)
        shares = np.zeros(self._shape)
        return Prices(found, _engine.relax(self._arrays, lower, upper, 0, 0, found, shares), shares)

    def search_prices(self, most: ArrayLike, least: ArrayLike = 0, rounds: int = 200,
                      step: float = 1, prices: ArrayLike = 0) -> Prices:
        """Improves `prices`. `step` is how far off they are: 1 if they are a guess."""
        if rounds < 1:
            raise BadInput(f"rounds is {rounds}; it must be 1 or more")
        upper, lower, found = _columns(most=most, least=least, prices=prices)
        unused = np.zeros(self._shape)
        return Prices(found, _engine.relax(self._arrays, lower, upper, rounds, step, found, unused))

    def action_gains(self, prices: ArrayLike) -> Reals:
        """By row and action: its value less that of action 0, that day's action being free."""
        gains = np.zeros(self._shape)
        _engine.action_gains(self._arrays, _columns(prices=prices)[0], gains)
        return gains
