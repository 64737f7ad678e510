"""The stress and tangent stiffness of a solid in which some bodies can yield."""

from dataclasses import dataclass

import numpy as np

from femcontact.arrays import Bools, Floats
from femcontact.fem import assembly
from femcontact.fem.materials import von_mises
from femcontact.fem.plasticity import ACCUMULATED, Law, plastic_magnitude, respond
from femcontact.fem.solid import Solid
from femcontact.fem.surface_stress import elastic_stress
from femcontact.fem.thermal import Thermal

Strained = tuple[Floats, Floats]  # the displacement, and the load factors


@dataclass(frozen=True)
class Stressed:
    """The answer to one displacement. Lists have an item for each part."""

    stress: list[Floats]
    tangent: list[Floats]
    history: list[Floats]
    flowing: list[Bools]  # by cell
    force: Floats


class YieldingSolid:
    """`matrices` are the cells' stiffnesses as last linearised; at first, the elastic ones."""

    def __init__(self, solid: Solid, thermal: Thermal) -> None:
        self._solid, self._thermal = solid, thermal
        self._laws = {body: Law.of(material) for body, material in enumerate(solid.materials) if material.hardening}
        self._elastic = solid.stiffness()
        self.matrices = [each.copy() for each in self._elastic]
        self._flowing = [np.zeros(len(part.cells), bool) for part in solid.parts]

        # The force on each dof from a stress as large as the lowest yield stress.
        self.yield_stress = min(float(law.stresses[0]) for law in self._laws.values())
        self.yield_force = np.zeros(solid.mesh.points.size)
        for part in solid.parts:
            stress = np.full((*part.volume.shape, 4), self.yield_stress)
            assembly.add_internal_force(abs(part.operator), part.volume, part.dofs, stress, self.yield_force)

    def stressed(self, displacement: Floats, factors: Floats, history: list[Floats]) -> Stressed:
        solid, is_stress = self._solid, np.array([False, False, self._solid.plane_stress, False])
        stresses, tangents, histories, flowing = [], [], [], []
        strains = self._thermal.mechanical(solid.strain(displacement), factors)
        for part, old, strain in zip(solid.parts, history, strains, strict=True):
            law, moduli = self._laws.get(part.body), solid.moduli[part.body]
            stress, tangent, new = respond(law, old, strain, is_stress) if law else (strain @ moduli, moduli, old)
            stresses.append(stress)
            tangents.append(tangent)
            histories.append(new)
            flowing.append((new[..., ACCUMULATED] > old[..., ACCUMULATED]).max(axis=1))
        return Stressed(stresses, tangents, histories, flowing, solid.internal_force(stresses))

    def integration_error(self, start: Strained, history: list[Floats], end: Strained, stressed: Stressed) -> float:
        """How far two half steps land from the one that was taken: the root mean square over yielding cells."""
        if not any(each.any() for each in stressed.flowing):
            return 0.0
        halves = self.stressed(*end, self.stressed((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, history).history)
        apart = [(a - b)[own] for a, b, own in zip(stressed.stress, halves.stress, stressed.flowing, strict=True)]
        return float(
            np.sqrt(np.mean(np.concatenate([von_mises(each).ravel() for each in apart]) ** 2)) / self.yield_stress
        )

    def linearise(self, stressed: Stressed | None) -> list[Bools]:
        """Set `matrices` to the tangent, or with None to the elastic stiffness. Returns the cells that changed."""
        changed = []
        for number, part in enumerate(self._solid.parts):
            before, matrices = self._flowing[number], self.matrices[number]
            self._flowing[number] = now = stressed.flowing[number] if stressed else np.zeros_like(before)
            matrices[before] = self._elastic[number][before]
            if stressed and now.any():
                tangent = stressed.tangent[number][now]
                symmetric = (tangent + tangent.swapaxes(2, 3)) / 2  # Cholesky needs it; only recall makes it otherwise
                matrices[now] = assembly.stiffness(part.operator[now], part.volume[now], symmetric)
            changed.append(before | now)
        return changed

    def linear_force(self, displacement: Floats) -> Floats:
        force = np.zeros(len(displacement))
        if displacement.any():
            for part, matrices in zip(self._solid.parts, self.matrices, strict=True):
                np.add.at(force, part.dofs, (matrices @ displacement[part.dofs][..., None])[..., 0])
        return force

    def on_surface(self, conditions: Floats, history: Floats) -> tuple[Floats, Floats]:
        """Each slot of the outline is a material point of its own, with its history."""
        solid, is_stress = self._solid, np.array([False, True, self._solid.plane_stress, True])
        stress, history = elastic_stress(solid, conditions), history.copy()
        for body, law in self._laws.items():
            own = solid.outline.slots & (solid.body[solid.outline.cell] == body)[:, None]
            stress[own], _, history[own] = respond(law, history[own], conditions[own], is_stress)
        return stress, history

    def flowing_body(self, history: list[Floats], strain: float) -> int | None:
        """A body with this much net plastic strain in over a hundredth of its volume."""
        for part, own in zip(self._solid.parts, history, strict=True):
            if own[..., ACCUMULATED].max() > strain:
                beyond = plastic_magnitude(own) > strain
                total = sum(other.volume.sum() for other in self._solid.parts if other.body == part.body)
                if part.volume[beyond].sum() > total / 100:
                    return part.body
        return None
