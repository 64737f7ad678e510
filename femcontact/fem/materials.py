"""Hooke's law, and measures of stress."""

import numpy as np

from femcontact.arrays import Complexes, Floats
from femcontact.case.model import Material


def elasticity(material: Material, plane_stress: bool) -> Floats:
    """Hooke's law on (xx, yy, zz, xy). In plane stress the zz strain is condensed out."""
    shear = material.young / (2 + 2 * material.poisson)
    moduli = np.diag([2 * shear, 2 * shear, 2 * shear, shear])
    moduli[:3, :3] += 2 * shear * material.poisson / (1 - 2 * material.poisson)
    if plane_stress:
        moduli -= np.outer(moduli[2], moduli[2]) / moduli[2, 2]
        moduli[2] = moduli[:, 2] = 0
    return moduli


def resolved(stress: Floats, a: Complexes, b: Complexes) -> Floats:
    """a·σ·b, for two directions in the plane."""
    xx, yy, xy = stress[..., 0], stress[..., 1], stress[..., 3]
    return xx * a.real * b.real + yy * a.imag * b.imag + xy * (a.real * b.imag + a.imag * b.real)


def von_mises(stress: Floats) -> Floats:
    """Of three normal components, then one or three shears."""
    xx, yy, zz, *shears = np.moveaxis(stress, -1, 0)
    return np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * sum(each**2 for each in shears))
