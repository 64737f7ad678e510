"""Input checks. Each keyword is the caller's name for the value, so that the error can give it."""

import math
from collections.abc import Iterator
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from femcontact.arrays import Floats
from femcontact.errors import InputError

# Mesh nodes miss a boundary by rounding, which is as coarse as this in single precision.
ROUNDING = 1e-6


def require(holds: bool, name: str, value: float, expected: str) -> None:
    if not holds:
        raise InputError(f"got {value:.9g}, expected {expected}", key=name)


def _single(values: dict[str, float]) -> Iterator[tuple[str, float]]:
    for name, value in values.items():
        if not isinstance(value[()] if isinstance(value, np.ndarray) else value, Real):
            raise InputError(f"got {value!r:.60}, expected one number", name)
        yield name, value


def require_finite(**values: float) -> None:
    for name, value in _single(values):
        require(math.isfinite(value), name, value, "a finite number")


def require_positive(**values: float) -> None:
    for name, value in _single(values):
        require(0 < value < math.inf, name, value, "a finite number above 0")


def require_non_negative(**values: float) -> None:
    for name, value in _single(values):
        require(0 <= value < math.inf, name, value, "a finite number, 0 or above")


def require_poisson(**values: float) -> None:
    for name, value in _single(values):
        require(-1 < value <= 0.5, name, value, "a Poisson's ratio above -1 and at most 0.5")


def numbers(name: str, values: ArrayLike) -> Floats:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"got {values!r:.60}, expected a number or an array of numbers", name) from None


def bounded(
    name: str, values: ArrayLike, low: float = -math.inf, high: float = math.inf, *, scale: float = 0.0
) -> Floats:
    """The values as floats; those out of bounds by mere rounding, relative to `scale`, are moved in."""
    array = numbers(name, values)
    slack = ROUNDING * scale
    wrong = array[~np.isfinite(array) | (array < low - slack) | (array > high + slack)]
    if wrong.size:
        raise InputError(f"got {wrong[0]:.9g}, expected a finite number from {low:.9g} to {high:.9g}", name)
    return np.clip(array, low, high)
