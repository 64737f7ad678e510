"""The decorators for numba kernels."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.core.dispatcher import Dispatcher

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function, **options: Any) -> Function:
    options |= {"error_model": "numpy", "no_cfunc_wrapper": True}  # the wrapper is only for callers in C
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no folder to cache in
        return numba.njit(**options)(function)
    with suppress(AttributeError):  # the stamp is numba's own affair, and may move
        _depend_on_callees(compiled)
    return compiled


def _depend_on_callees(compiled: Any) -> None:
    """numba stamps a cache with the kernel's own file alone. Add those of the kernels that the file imports."""
    own = compiled.py_func
    imported: list[Any] = [each for each in own.__globals__.values() if isinstance(each, Dispatcher)]
    stamps = [each._cache._cache_file._source_stamp for each in imported if each.__module__ != own.__module__]
    compiled._cache._cache_file._source_stamp = (compiled._cache._cache_file._source_stamp, *stamps)


def inlined(function: Function) -> Function:
    """For a small helper in a hot loop: a call would count references to each of its arrays."""
    return kernel(function, inline="always")


def summing(function: Function) -> Function:
    """For a kernel whose sums may be taken in any order, which lets them use vector instructions."""
    return kernel(function, fastmath={"reassoc", "contract"})


@contextmanager
def announcing(say: Callable[[], None]) -> Iterator[Callable[[], float]]:
    """Calls `say` once, if a kernel has to be compiled and not just loaded. Gives a clock of the time that takes."""
    with event.install_listener("numba:compile", listener := _FirstStart(say)):
        yield lambda: listener.duration if listener.done else 0.0


class _FirstStart(event.TimingListener):
    def __init__(self, say: Callable[[], None]) -> None:
        super().__init__()
        self._unsaid = [say]

    def on_start(self, started: event.Event) -> None:
        if self._unsaid:
            self._unsaid.pop()()
        super().on_start(started)


# numba imports most of itself on the first call of any kernel. Let that be part of importing, not of a solve.
kernel(lambda: None)()
