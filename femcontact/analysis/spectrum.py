"""The bodies' elastic answer in each Fourier harmonic, factored once and when first needed."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from femcontact.analysis.model import Model
from femcontact.arrays import Complexes
from femcontact.fem.compliance import Compliance
from femcontact.fem.fourier import Revolved
from femcontact.fem.free_motions import FreeMotions
from femcontact.fem.reuse import factored
from femcontact.fem.shaft_loads import ShaftLoads

LOADED = 2  # harmonics 0 and 1 carry all loads and rigid motions


class Harmonic(NamedTuple):
    free: FreeMotions
    compliance: Compliance
    force: Complexes  # (dof, load)
    displacement: Complexes  # (dof, load), with no contact force


class Spectrum:
    def __init__(self, model: Model) -> None:
        self._model, self._harmonics = model, list[Harmonic]()
        self.revolved = Revolved(model.case, model.solid, model.constraints)
        self.loads = ShaftLoads.of(model.case, model.solid)
        self.loads.refuse_held(model.case, [self.revolved.equations(order) for order in range(LOADED)])

    def __getitem__(self, order: int) -> Harmonic:
        while len(self._harmonics) <= order:
            self._harmonics.append(self._factor(len(self._harmonics), self._model.interface.rows_around))
        return self._harmonics[order]

    def _factor(self, order: int, rows: sparse.csr_array) -> Harmonic:
        model, solid = self._model, self.revolved.harmonic(order)
        equations = self.revolved.equations(order)
        like = self[LOADED] if order > LOADED else None  # they all share one numbering
        free = like.free if like else FreeMotions(solid, equations)
        compliance = factored(
            solid, equations, free, rows, model.solid is model.drawn, like=like.compliance if like else None
        )

        force, prescribed = self.loads.force * self.loads.coefficients(order), np.zeros(self.loads.force.shape)
        if order == 0:
            force[: model.solid.unknowns] += model.loads.force + model.thermal.unit_force
            prescribed[: model.solid.unknowns] = model.constraints.prescribed
        moved = compliance.imposed(solid, force.real, prescribed) + 1j * compliance.displacement(force.imag)
        return Harmonic(free, compliance, force, moved)
