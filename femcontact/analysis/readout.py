"""From the solver's equilibria to fields, contact values, probes and reactions."""

import numpy as np

from femcontact.analysis.model import Model
from femcontact.analysis.solution import ContactValues, ProbeValues, State
from femcontact.analysis.system import Equilibrium, Fields
from femcontact.arrays import Floats
from femcontact.contact.status import OPEN, STICK
from femcontact.contact.trace import PairState
from femcontact.fem.recovery import Recovery
from femcontact.fem.surface_stress import at_nodes, in_global_axes

NO_FORCE = 1e-10  # of the largest contact force on the path: a node with less only grazes


class Readout:
    def __init__(self, model: Model, equilibria: list[Equilibrium]) -> None:
        self._model, solid = model, model.solid
        self._grazing = NO_FORCE * max((abs(each.contact.force).max(initial=0) for each in equilibria), default=0)
        self._recoveries = [Recovery(solid, body) for body in range(len(solid.names))]
        self._bodies_at_node = np.bincount(np.concatenate([each.nodes for each in self._recoveries]))
        # A support's traction is not known pointwise, so its edges keep the recovered stress.
        outline = solid.outline
        supported = model.constraints.restrained.reshape(-1, 2)[outline.nodes].min(axis=1).max(axis=1)
        self._unsupported = [
            np.flatnonzero(~supported & (solid.body[outline.cell] == body)) for body in range(len(solid.names))
        ]

    def state(self, equilibrium: Equilibrium, fields: Fields) -> State:
        model, solid, factors = self._model, self._model.solid, equilibrium.factors[:-1]
        pairs = {name: self._pair_state(equilibrium, name) for name in model.traces}
        displacement, on_surface = fields.displacement.reshape(-1, 2), fields.on_surface
        by_body = self._nodal_values(fields)
        nodal = np.sum(by_body, axis=0) / self._bodies_at_node[:, None]
        applied = model.applied_force(equilibrium.factors, equilibrium.contact)
        reactions = model.constraints.reactions(solid.internal_force(fields.stress) - applied)
        return State(
            factors=dict(zip(model.case.loads, factors.tolist(), strict=True)),
            displacement=displacement,
            stress=nodal[:, :4],
            plastic_strain=nodal[:, 4],
            contacts={name: self._contact(name, pairs[name], displacement, on_surface) for name in pairs},
            probes={
                name: ProbeValues(*(weights @ np.c_[displacement[nodes], by_body[body][nodes]]).tolist())
                for name, (body, nodes, weights) in model.probes.items()
            },
            reactions={name: reactions[f"supports.{name}"] for name in model.case.supports},
            load_reactions={
                name: reactions[f"loads.{name}"] for name, load in model.case.loads.items() if load.displacement
            },
        )

    def _nodal_values(self, fields: Fields) -> list[Floats]:
        """For each body: the stress and the accumulated plastic strain at its nodes."""
        solid, by_body = self._model.solid, []
        on_surface = in_global_axes(solid, fields.on_surface)
        for recover, edges in zip(self._recoveries, self._unsupported, strict=True):
            stress, plastic = recover(fields.stress), np.zeros((len(solid.mesh.points), 1))
            nodes, values = at_nodes(solid, edges, on_surface)
            stress[nodes] = values
            if fields.plastic_strain:
                plastic = np.maximum(recover([each[..., None] for each in fields.plastic_strain]), 0)
            by_body.append(np.c_[stress, plastic])
        return by_body

    def _pair_state(self, equilibrium: Equilibrium, name: str) -> PairState:
        interface, contact = self._model.interface, equilibrium.contact
        span = interface.span[name]
        (normal, shear), (gap, slip) = contact.force[:, span], contact.offset[:, span]
        closed = (contact.status[span] != OPEN) & (normal > self._grazing)
        # A node whose shear the supports take is solved as frictionless, but it cannot slip.
        pinned = ~interface.pairs[name].grips & equilibrium.friction[span].any()
        status = np.where(closed, np.where(pinned, STICK, contact.status[span]), OPEN)
        return PairState((normal + 1j * shear) * closed / interface.area[span], gap, slip, status)

    def _contact(self, name: str, pair: PairState, displacement: Floats, on_surface: Floats) -> ContactValues:
        solid, trace = self._model.solid, self._model.traces[name]
        values = trace.at_nodes(pair, displacement)
        nodes, stress = at_nodes(solid, self._model.interface.pairs[name].sides.surface, on_surface)
        x, y = solid.mesh.points[trace.nodes].T
        return ContactValues(
            x=x,
            y=y,
            pressure=values.traction.real + 0.0,
            shear=values.traction.imag + 0.0,
            slip=values.slip,
            gap=values.gap,
            status=np.select([values.status == OPEN, values.status == STICK], ["open", "stick"], "slip"),
            stress=stress[nodes.searchsorted(trace.nodes)],
            wear=np.zeros(len(x)),
            force=trace.force(pair),
        )
