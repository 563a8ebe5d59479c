"""Indices of whole arrays of arms and models."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _engine
from ._arrays import Reals, chances, rewards_for, within
from ._errors import BadInput
from ._kinds import index_kind

LONGEST_HORIZON = 1_000_000


def index(
    kind: str,
    *,
    p01_passive: ArrayLike,
    p11_passive: ArrayLike,
    p01_active: ArrayLike,
    p11_active: ArrayLike,
    belief: ArrayLike,
    horizon: ArrayLike | None = None,
    discount: ArrayLike = 1.0,
    observation: str = "on_pull",
) -> Reals:
    """The index of two-state arms, in the shape to which the arguments broadcast.

    `kind` is myopic, infinite, linear, logistic or exact. `horizon` counts the days after today,
    and only the infinite index does without it. `observation` is on_pull or full.
    """
    number = index_kind(kind)
    if observation not in ("on_pull", "full"):
        raise BadInput(f"observation: unknown value {observation!r}; it is on_pull or full")
    if horizon is None and number != index_kind("infinite"):
        raise BadInput(f"the {kind} index needs a horizon")
    given = {
        "p01_passive": p01_passive,
        "p11_passive": p11_passive,
        "p01_active": p01_active,
        "p11_active": p11_active,
        "belief": belief,
        "discount": discount,
    }
    arrays = {name: within(name, values, 1) for name, values in given.items()}
    days = 1 if horizon is None else horizon
    arrays["horizon"] = within("horizon", days, LONGEST_HORIZON, whole=True)
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise BadInput(f"these shapes do not broadcast: {shapes}") from None
    *columns, discounts, horizons = (np.broadcast_to(x, shape).ravel() for x in arrays.values())

    indices = np.empty(discounts.size)
    for rows in _rows_alike(discounts):
        p01p, p11p, p01a, p11a, beliefs = (column[rows] for column in columns)
        out = np.empty(beliefs.size)
        _engine.index(
            number, p01p, p11p, p01a, p11a, beliefs, horizons[rows].astype(np.int32),
            float(discounts[rows][0]), observation == "full", out,
        )
        indices[rows] = out
    return indices.reshape(shape)[()]


def _rows_alike(values: Reals) -> list[slice | NDArray[np.intp]]:
    if values.size == 0:
        return []
    if (values == values[0]).all():
        return [slice(None)]
    order = np.argsort(values, kind="stable")
    return list(np.split(order, np.flatnonzero(np.diff(values[order])) + 1))


@dataclass(frozen=True, eq=False)
class Whittle:
    """`index` has a number for each state, and `indexable` a flag, of each model."""

    index: Reals
    indexable: NDArray[np.bool_]


def whittle(P: ArrayLike, R: ArrayLike, discount: float = 1, horizon: int | None = None) -> Whittle:
    """The Whittle indices of the model P[state, action, next] and R[state, action].

    P, or both, may have a leading axis of models. With a `horizon`, the index is the exact one
    with that many days after today; `indexable` is always about the infinite horizon.
    """
    transitions = chances("P", P)
    *models, states, actions, _ = transitions.shape
    if actions != 2:
        raise BadInput(f"an index needs two actions, but P[state, action, next] has {actions}")
    rewards = np.broadcast_to(rewards_for(transitions, "R", R), transitions.shape[:-1])
    discounts = within("discount", discount, 1)
    days = within("horizon", 0 if horizon is None else horizon, LONGEST_HORIZON, whole=True)
    if discounts.ndim or days.ndim:
        raise BadInput("whittle takes one discount and one horizon")

    # Chances in single precision miss a sum of 1 by more than the engine lets pass.
    sums = transitions.sum(axis=-1, keepdims=True)
    misses = np.abs(sums - 1)
    transitions = transitions / np.where((misses > 1e-9) & (misses <= 1e-6), sums, 1)

    all_chances = np.ascontiguousarray(transitions.reshape(-1, states, 2, states))
    all_rewards = np.ascontiguousarray(rewards.reshape(-1, states, 2))
    count, costs = len(all_chances), np.array([0.0, 1.0])
    tables = _engine.Models([(str(i), all_chances[i], all_rewards[i], costs) for i in range(count)])
    model, state = np.indices((count, states), dtype=np.int32).reshape(2, -1)
    out = np.empty(state.size)
    kind = index_kind("infinite" if horizon is None else "exact")
    tables.index(kind, float(discounts), model, state, np.full_like(state, days), out)
    indexable = np.array(tables.indexable(float(discounts)), dtype=bool)
    return Whittle(out.reshape(*models, states), indexable.reshape(models)[()])
