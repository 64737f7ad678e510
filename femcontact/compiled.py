"""The decorator for numba kernels.

A kernel calls only kernels of its own file: numba's cache does not notice a change in another one.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    try:
        return numba.njit(cache=True, error_model="numpy")(function)
    except RuntimeError:  # no folder to cache in
        return numba.njit(error_model="numpy")(function)


# numba imports most of itself on the first call of any kernel. Let that be part of importing, not of a solve.
kernel(lambda: None)()
