"""Elastic bodies, factored once and condensed: each increment is then a small dense problem."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from femcontact.analysis.model import Model
from femcontact.arrays import Floats
from femcontact.contact.events import follow_events
from femcontact.contact.friction import Increment, solve_increment
from femcontact.contact.status import ContactState
from femcontact.contact.tableau import Tableau
from femcontact.fem.compliance import Compliance


@dataclass(frozen=True)
class Equilibrium:
    """All that the rest of the load path depends on. It never changes, so cutting back is safe."""

    factors: Floats
    friction: Floats
    contact: ContactState


class ElasticSystem:
    def __init__(self, model: Model) -> None:
        self.model = model
        solid, interface, force = model.solid, model.interface, model.loads.force
        self._compliance = Compliance(solid, model.constraints, model.free, interface.rows)
        self._compliance.factor(solid.stiffness())
        self._tableau, self._motions = Tableau(self._compliance.condensed()), interface.rows @ model.free.shapes

        prescribed, remaining = model.constraints.prescribed, force.copy()
        for load in np.flatnonzero(prescribed.any(axis=0)):
            remaining[:, load] -= solid.internal_force(solid.stress(prescribed[:, load]))
        self._unit_displacement = self._compliance.displacement(remaining)
        self._unit_displacement += self._compliance.without_rigid_motion(prescribed)
        fit = np.r_[-interface.interference, 0 * interface.interference]
        self._unit_offset = np.c_[interface.rows @ self._unit_displacement, fit]
        self._unit_load, self._unit_size = model.free.shapes.T @ force, abs(force).sum(axis=0)

    def at_rest(self) -> Equilibrium:
        interface = self.model.interface
        contact = ContactState.at_rest(interface.clearance, self.model.free.count)
        return Equilibrium(np.zeros(self._unit_offset.shape[1]), interface.friction, contact)

    def advance(self, start: Equilibrium, factors: Floats, friction: Floats) -> Equilibrium:
        unloaded = (self._unit_offset @ factors).reshape(2, -1)
        unloaded[0] += self.model.interface.clearance
        size = self._unit_size @ np.maximum(abs(factors), abs(start.factors))[:-1]
        increment = Increment(start.contact, unloaded, self._unit_load @ factors[:-1], float(size), friction)
        return Equilibrium(factors, friction, solve_increment(self._tableau, self._motions, increment))

    def follow_events(
        self, start: Equilibrium, factors: Floats, report: Callable[[float], None]
    ) -> tuple[Equilibrium, float, bool]:
        """The last event on the way to `factors`, its share of the way, and whether the rest is linear."""
        change = factors - start.factors
        rates = self._unit_offset @ change, self._unit_load @ change[:-1]
        contact, share, linear = follow_events(
            self._tableau, self._motions, start.contact, rates, start.friction, report
        )
        return Equilibrium(start.factors + share * change, start.friction, contact), share, linear

    def displacements(self, states: list[Equilibrium]) -> Floats:
        """(state, node, component)"""
        factors = np.column_stack([state.factors[:-1] for state in states])
        forces = np.column_stack([state.contact.force.ravel() for state in states])
        motions = np.column_stack([state.contact.motion for state in states])
        total = self._compliance.displacement(self.model.interface.rows.T @ forces)
        total += self._unit_displacement @ factors + self.model.free.shapes @ motions
        return total.T.reshape(len(states), -1, 2)
