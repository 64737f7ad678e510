"""What a solve gives: plain data. docs/symbols.md has the signs and units."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from femcontact.analysis.cracks.results import CrackValues
from femcontact.analysis.initiation.results import SingularEdge, Site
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
    stress: Floats  # (node, component): along the surface, normal to it, out of plane, shear; and the hoop shears
    wear: Floats
    counterface_wear: Floats
    hoop_shear: Floats
    hoop_slip: Floats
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
    uz: float = 0.0
    syz: float = 0.0
    sxz: float = 0.0


@dataclass(frozen=True)
class State:
    """The end of a step, or a turning point of the last cycle. Under bending, its section at θ = 0."""

    factors: dict[str, float]
    displacement: Floats  # (node, component)
    stress: Floats  # (node, component): xx, yy, zz, xy; under bending yz and xz too
    plastic_strain: Floats  # accumulated, by node
    contacts: dict[str, ContactValues]
    probes: dict[str, ProbeValues]
    reactions: dict[str, Floats]  # [fx, fy] by support
    load_reactions: dict[str, Floats]  # [fx, fy] by displacement load
    stations: dict[float, "State"] = field(default_factory=dict)  # under bending, the section at each θ

    @property
    def _sections(self) -> list["State"]:
        return list(self.stations.values()) or [self]


@dataclass(frozen=True)
class SingularPeak:
    """A peak that grows as the element size to the power -`exponent`, and its `value` at a `depth` instead."""

    exponent: float
    depth: float
    value: float


@dataclass(frozen=True)
class ContactPeaks:
    """One contact over the last cycle, or over all steps if there is none. Arrays hold each node's largest value."""

    nodes: Ints
    sigma_x: Floats
    sigma_eq_a: Floats
    pressure: Floats
    slip_range: Floats
    wear: Floats
    counterface_wear: Floats
    sigma_x_max: float
    sigma_x_max_at: tuple[float, float]
    sigma_x_max_theta: float | None  # None without bending
    sigma_x_max_state: str
    sigma_eq_a_max: float
    sigma_eq_a_max_at: tuple[float, float]
    sigma_eq_a_max_theta: float | None
    worn_volume: float
    sigma_x_max_error: float  # relative, from the mesh
    sigma_eq_a_max_error: float
    singular: dict[str, SingularPeak] = field(default_factory=dict)  # by "sigma_x" or "sigma_eq_a"


@dataclass(frozen=True)
class Reshaped:
    """A contact's `surface` before and after reshaping, with no load and no interference."""

    x: Floats
    y: Floats
    gap: Floats
    x_reshaped: Floats
    y_reshaped: Floats
    gap_reshaped: Floats


@dataclass(frozen=True)
class WearStage:
    """The cycle after one jump. The fields are at θ = 0."""

    cycles: float
    contacts: dict[str, ContactPeaks]
    rates: dict[str, float]  # the volume that each contact wears in this cycle
    depth: Floats  # by node
    displacement: Floats  # at the first turning point
    stress: Floats  # like `Solution.stress_cycle`; only its first moment, unless the case has cracks or initiation


@dataclass(frozen=True)
class WearFit:
    """The coefficients that wear away as much as a measured profile shows."""

    contact: str
    surface: float
    counterface: float
    misfit: float  # the root mean square of the computed less the measured depth
    x: Floats  # of the nodes that the profile covers
    y: Floats
    measured: Floats
    computed: Floats


@dataclass(frozen=True)
class WearHistory:
    stages: list[WearStage]  # the first is the cycle before any wear
    fit: WearFit | None
    resumed: int = 0  # jumps that came from a checkpoint


@dataclass(frozen=True)
class Loop:
    """A contact through the increments of the last cycle."""

    force: Floats  # tangential, summed over the contact as it is modelled
    slip: Floats  # the mean over the contact, weighted by pressure, from the middle of its range
    energy: float  # the work of friction, node by node; it is the loop's area only where all nodes slip alike
    closed: bool  # whether the cycle ended at the loads with which it began


class Harmonics(NamedTuple):
    highest: int
    change: float | None  # in the contacts' peaks, from half as many; None if that was not tried


@dataclass(frozen=True)
class Solution:
    mesh: Mesh
    body: Ints  # of each cell, by its place in the case
    states: dict[str, State]
    contacts: dict[str, ContactPeaks]  # empty after a failure: peaks over part of a path would mislead
    surfaces: dict[str, Ints]  # each contact's nodes
    profiles: dict[str, Reshaped]  # empty without reshaping
    wear: WearHistory | None
    harmonics: Harmonics | None  # None without bending
    cycles: int
    increments: int
    steady: bool | None  # None without a cycle
    warnings: list[str]
    failure: str | None
    # (moment, node, component) at the last cycle's turning points, or the steps if there is none. Under bending
    # these are at θ = 0, and under a rotating load they are the stations, in the order that a point passes them.
    stress_cycle: Floats
    initiation: dict[str, Site] = field(default_factory=dict)  # by contact
    edges: dict[str, list[SingularEdge]] = field(default_factory=dict)  # by contact
    cracks: dict[str, CrackValues] = field(default_factory=dict)
    loops: dict[str, Loop] = field(default_factory=dict)  # by contact, where a net tangential force meets slip
