"""Elastic bodies, factored once and condensed: the whole load path is then a small dense problem."""

import numpy as np

from femcontact.analysis.model import Model
from femcontact.analysis.system import Equilibrium, Fields, Report
from femcontact.arrays import Floats
from femcontact.contact.friction import Increment
from femcontact.contact.ramp import solve_ramp
from femcontact.contact.status import ContactState
from femcontact.contact.tableau import Tableau
from femcontact.fem.compliance import Compliance
from femcontact.fem.surface_stress import elastic_stress, surface_conditions


class ElasticSystem:
    """`clearance` is each multiplier's gap with no load and no interference."""

    exact = True

    def __init__(self, model: Model, clearance: Floats) -> None:
        self.model, self._clearance = model, clearance
        solid, interface = model.solid, model.interface
        self._compliance = Compliance(solid, model.constraints, model.free, interface.rows)
        self._compliance.factor(solid.stiffness())
        self._tableau = Tableau(self._compliance.condensed())

        prescribed, remaining = model.constraints.prescribed, model.loads.force.copy()
        for load in np.flatnonzero(prescribed.any(axis=0)):
            remaining[:, load] -= solid.internal_force(solid.stress(prescribed[:, load]))
        self._unit_displacement = self._compliance.displacement(remaining)
        self._unit_displacement += self._compliance.without_rigid_motion(prescribed)
        self._unit_offset = interface.rows @ self._unit_displacement

    def at_rest(self) -> Equilibrium:
        contact = ContactState.at_rest(self._clearance, self.model.free.count)
        return Equilibrium(np.zeros(len(self.model.case.loads) + 1), self.model.interface.friction, contact)

    def advance(self, start: Equilibrium, factors: Floats, friction: Floats, report: Report) -> Equilibrium:
        unloaded = (self._unit_offset @ factors[:-1]).reshape(2, -1)
        unloaded[0] += self._clearance - factors[-1] * self.model.interface.interference
        ramp = Increment(start.contact, unloaded, self.model.motion_load(start.factors, factors), friction)
        return Equilibrium(factors, friction, solve_ramp(self._tableau, self.model.motions, ramp, report))

    def fields(self, state: Equilibrium) -> Fields:
        model, contact = self.model, state.contact
        moved = self._compliance.displacement(model.interface.rows.T @ contact.force.ravel())
        moved += self._unit_displacement @ state.factors[:-1] + model.free.shapes @ contact.motion
        conditions = surface_conditions(model.solid, moved, model.traction(state.factors, contact))
        return Fields(moved, model.solid.stress(moved), [], elastic_stress(model.solid, conditions))
