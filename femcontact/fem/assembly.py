"""Integrals over cells, from the strain operator B and each integration point's volume."""

import numpy as np

from femcontact.arrays import Floats, Ints
from femcontact.compiled import kernel


@kernel
def stiffness(operator: Floats, volume: Floats, moduli: Floats) -> Floats:
    """Each cell's ∫ BᵀDB dV. `moduli` are by cell and point, with a single one standing for all."""
    cells, points, strains, size = operator.shape
    matrices = np.zeros((cells, size, size))
    for cell in range(cells):
        for point in range(points):
            b, d = operator[cell, point], moduli[cell % moduli.shape[0], point % moduli.shape[1]]
            for k in range(strains):
                for i in range(size):
                    stress = 0.0
                    for m in range(strains):
                        stress += d[k, m] * b[m, i]
                    stress *= volume[cell, point]
                    for j in range(size):
                        matrices[cell, i, j] += stress * b[k, j]
    return matrices


@kernel
def strain(operator: Floats, dofs: Ints, displacement: Floats) -> Floats:
    cells, points, strains, size = operator.shape
    values = np.zeros((cells, points, strains))
    for cell in range(cells):
        for point in range(points):
            for k in range(strains):
                for i in range(size):
                    values[cell, point, k] += operator[cell, point, k, i] * displacement[dofs[cell, i]]
    return values


@kernel
def add_internal_force(operator: Floats, volume: Floats, dofs: Ints, stress: Floats, force: Floats) -> None:
    """Add ∫ Bᵀσ dV to `force`."""
    cells, points, strains, size = operator.shape
    for cell in range(cells):
        for point in range(points):
            for k in range(strains):
                weighted = stress[cell, point, k] * volume[cell, point]
                for i in range(size):
                    force[dofs[cell, i]] += operator[cell, point, k, i] * weighted
