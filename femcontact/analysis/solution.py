"""What a solve gives: plain data. docs/results.md has the signs and units."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from femcontact.arrays import Floats, Ints
from femcontact.mesh.mesh import Mesh


@dataclass(frozen=True)
class ContactValues:
    """One contact in one state: a value for each node of its `surface`, in the order of the tangent."""

    x: Floats
    y: Floats
    pressure: Floats
    shear: Floats
    slip: Floats
    gap: Floats
    status: NDArray[np.str_]
    stress: Floats  # (node, component): along the surface, normal to it, out of plane, shear
    wear: Floats
    force: Floats

    @property
    def sigma_x(self) -> Floats:
        return self.stress[:, 0]


@dataclass(frozen=True)
class ProbeValues:
    ux: float
    uy: float
    sxx: float
    syy: float
    szz: float
    sxy: float
    plastic_strain: float


@dataclass(frozen=True)
class State:
    """The end of a step, or a turning point of the last cycle."""

    factors: dict[str, float]
    displacement: Floats  # (node, component)
    stress: Floats  # (node, component): xx, yy, zz, xy
    plastic_strain: Floats  # accumulated, by node
    contacts: dict[str, ContactValues]
    probes: dict[str, ProbeValues]
    reactions: dict[str, Floats]  # [fx, fy] by support
    load_reactions: dict[str, Floats]  # [fx, fy] by displacement load


@dataclass(frozen=True)
class ContactPeaks:
    """One contact over the last cycle, or over all steps if there is none."""

    nodes: Ints
    sigma_eq_a: Floats
    sigma_x_max: float
    sigma_x_max_at: tuple[float, float]
    sigma_x_max_state: str
    sigma_eq_a_max: float
    sigma_eq_a_max_at: tuple[float, float]
    worn_volume: float


@dataclass(frozen=True)
class Profile:
    """A contact's `surface` before and after reshaping, with no load and no interference."""

    x: Floats
    y: Floats
    gap: Floats
    x_reshaped: Floats
    y_reshaped: Floats
    gap_reshaped: Floats


@dataclass(frozen=True)
class Solution:
    mesh: Mesh
    body: Ints  # of each cell, by its place in the case
    states: dict[str, State]
    contacts: dict[str, ContactPeaks]  # empty after a failure: peaks over part of a path would mislead
    surfaces: dict[str, Ints]  # each contact's nodes
    profiles: dict[str, Profile]  # empty without reshaping
    cycles: int
    increments: int
    steady: bool | None  # None without a cycle
    warnings: list[str]
    failure: str | None
