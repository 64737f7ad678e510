"""Relative errors."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from femcontact.arrays import Floats

SAMPLES = 4001


def worst_error(computed: ArrayLike, exact: ArrayLike) -> float:
    return float(np.abs(np.divide(computed, exact) - 1).max())


def misfit(computed: ArrayLike, exact: ArrayLike) -> float:
    """The root mean square of the error over that of the exact values."""
    return float(np.linalg.norm(np.subtract(computed, exact)) / np.linalg.norm(exact))


def curve_misfit(x: Floats, computed: Floats, exact: Callable[[Floats], Floats], span: tuple[float, float]) -> float:
    """The misfit of the polyline through the nodes. At the nodes alone, it would miss a cusp between two of them."""
    along, order = np.linspace(*span, SAMPLES), np.argsort(x)
    return misfit(np.interp(along, x[order], computed[order]), exact(along))
