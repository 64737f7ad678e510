"""Pressure and shear along a flat surface, and how far two such answers are apart."""

from dataclasses import dataclass

import numpy as np

from femcontact.arrays import Floats


@dataclass(frozen=True)
class Tractions:
    """A value for each node, by rising x, with femcontact's signs."""

    x: Floats
    pressure: Floats
    shear: Floats

    @classmethod
    def by_position(cls, x: Floats, pressure: Floats, shear: Floats) -> "Tractions":
        order = np.argsort(x)
        return cls(x[order], pressure[order], shear[order])

    def difference_from(self, reference: "Tractions") -> dict[str, float]:
        """Relative L2 norms: a largest difference would only tell on which node the contact's edge falls."""
        if not np.array_equal(self.x, reference.x):
            raise ValueError("the two answers are not on the same nodes")
        length = np.gradient(self.x)
        pairs = {"pressure": (self.pressure, reference.pressure), "shear": (self.shear, reference.shear)}
        return {
            name: float(np.sqrt(length @ (own - other) ** 2 / (length @ other**2)))
            for name, (own, other) in pairs.items()
        }
