"""Checks the arrays that users give, and lays tabular models out as long tables."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import BadInput

Reals = NDArray[np.float64]
Columns = dict[str, NDArray[Any]]


def refuse_masked(name: str, given: object) -> None:
    """NumPy would drop the mask without a word."""
    if isinstance(given, np.ndarray) and np.any(getattr(given, "mask", False)):
        raise BadInput(f"{name}: some values are masked; fill them in")


def reals(name: str, given: object) -> Reals:
    refuse_masked(name, given)
    try:
        array = np.asarray(given)
        if array.dtype.kind in "biufO":
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise BadInput(f"{name}: expected an array of numbers; {error}") from None
    raise BadInput(f"{name}: expected numbers, but found {array.dtype}")


def within(name: str, given: object, most: int, whole: bool = False) -> Reals:
    values = reals(name, given)
    rounding = 0 if whole else 1e-9  # a belief is a sum of products
    fits = (values >= -rounding) & (values <= most + rounding)
    if whole:
        fits &= values == np.floor(values)
    if not fits.all():
        place = np.argwhere(~fits)[0].tolist()
        raise BadInput(
            f"{name}{place or ''} is {values[tuple(place)]}; "
            f"it must be a {'whole ' * whole}number from 0 to {most:,}"
        )
    return values


def chances(name: str, given: object) -> Reals:
    values = reals(name, given)
    if values.ndim not in (3, 4) or values.shape[-1] != values.shape[-3] or values.size == 0:
        raise BadInput(
            f"{name}: expected the axes [state, action, next] or [model, state, action, next], "
            f"but the shape is {values.shape}"
        )
    return values


def rewards_for(transitions: Reals, name: str, given: object) -> Reals:
    """Broadcasting would take R[model, state] for R[state, action], so shapes must match."""
    values = reals(name, given)
    shapes = {transitions.shape[:-1], transitions.shape[-3:-1]}
    if values.shape not in shapes:
        raise BadInput(
            f"{name}: expected a reward for each state and action, in the shape "
            f"{' or '.join(map(str, sorted(shapes, key=len)))}, but the shape is {values.shape}"
        )
    return values


def long_table(values: Reals, axes: list[str], heading: str) -> Columns:
    """A row for each cell. An extra leading axis is that of the models."""
    kept = np.ones(values.shape, dtype=bool)
    if "next" in axes:
        # Zeros are left out, but for one a row, so that a state with no chances is still noticed.
        kept[..., 1:] = values[..., 1:] != 0
    names = ["model", *axes][-values.ndim:]
    return {**dict(zip(names, np.nonzero(kept))), heading: values[kept]}
