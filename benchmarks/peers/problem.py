"""A plane-strain contact between two bodies of one material, as plain arrays.

Debian's Python reads this too, so it needs nothing but numpy. Dof 2i + k is component k of node i.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np


@dataclass(frozen=True)
class Problem:
    points: np.ndarray
    triangles: np.ndarray  # anticlockwise
    quadrilaterals: np.ndarray
    body: np.ndarray  # of each node
    young: float
    poisson: float
    friction: float
    surface: np.ndarray  # (edge, end), with the body on the left
    counterface: np.ndarray
    held: np.ndarray  # dofs
    ties: np.ndarray  # (tie, 2): a dof, and the one that it follows
    states: np.ndarray  # the name of each leg's end
    forces: np.ndarray  # (leg, dof), at its end
    increments: int  # in each leg

    @property
    def surface_nodes(self) -> np.ndarray:
        return np.unique(self.surface)

    def save(self, file: Path) -> None:
        np.savez(file, **vars(self))

    @classmethod
    def load(cls, file: Path) -> "Problem":
        with np.load(file) as arrays:
            return cls(**{name: array if array.ndim else array.item() for name, array in arrays.items()})
