"""Solve a model on ever finer meshes, with linear and with quadratic elements."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from femcontact import Result
from validation.findings import Convergence, Goal, Series


@dataclass(frozen=True)
class Quantity:
    """How to measure an error, and its goals on the finest mesh."""

    name: str
    error: Callable[[Result], float]
    linear: Goal
    quadratic: Goal


def refine(
    solve: Callable[[int, int], Result],
    divisions: Sequence[int],
    size_label: str,
    quantities: Sequence[Quantity],
    coarse: bool,
) -> list[Convergence]:
    """`solve` takes the divisions and the order. `coarse` leaves out the finest mesh, and scales the goals to suit."""
    used = divisions[:-1] if coarse else divisions
    sizes, ratio = 1 / np.array(used), divisions[-1] / used[-1]
    linear, quadratic = ([solve(count, order) for count in used] for order in (1, 2))

    def series(label: str, quantity: Quantity, results: list[Result], goal: Goal) -> Series:
        return Series(label, sizes, np.array([quantity.error(result) for result in results]), goal.coarsened(ratio))

    return [
        Convergence(
            each.name,
            size_label,
            [series("linear", each, linear, each.linear), series("quadratic", each, quadratic, each.quadratic)],
        )
        for each in quantities
    ]
