"""How the supported bodies yield to forces."""

from collections.abc import Sequence

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components

from femcontact.arrays import Floats, Ints
from femcontact.fem.constraints import Constraints
from femcontact.fem.rigid import FreeMotions
from femcontact.fem.solid import Solid
from femcontact.fem.substructures import Substructures


class Compliance:
    """The inverse of the stiffness, condensed onto the dofs that `rows` touch.

    A floating body is given its elastic displacement only: forces are balanced by its own inertia, and its
    mean rigid motion is zero. The contact solver finds the rigid motion.
    """

    def __init__(self, solid: Solid, constraints: Constraints, free: FreeMotions, rows: sparse.csr_array) -> None:
        self._free, self._rows = free, rows
        equation = _pinned(constraints.equation, free)
        active = np.flatnonzero(equation >= 0)
        self._gather = sparse.csr_array(
            (np.ones(len(active)), (equation[active], active)), shape=(constraints.count, len(equation))
        )
        kept = np.unique(equation[rows.indices])
        equations = [equation[part.dofs] for part in solid.parts]
        component = _components(solid, equations, constraints.count)
        self._components = []
        for label in np.unique(component[component >= 0]):
            cells = np.flatnonzero(component == label)
            chosen = [np.flatnonzero(component[part.cells] == label) for part in solid.parts]
            tree = Substructures(
                solid.mesh.neighbours[cells][:, cells],
                [cells.searchsorted(part.cells[own]) for part, own in zip(solid.parts, chosen, strict=True)],
                [each[own] for each, own in zip(equations, chosen, strict=True)],
                kept,
            )
            self._components.append((tree, chosen))

    def factor(self, matrices: Sequence[Floats]) -> None:
        for tree, chosen in self._components:
            tree.factor([each[own] for each, own in zip(matrices, chosen, strict=True)])

    def displacement(self, force: Floats) -> Floats:
        """A column of displacements for each column of forces."""
        balanced = force - self._free.means @ (self._free.shapes.T @ force)
        return self.without_rigid_motion(self._solve(balanced))

    def without_rigid_motion(self, displacement: Floats) -> Floats:
        return displacement - self._free.shapes @ (self._free.means.T @ displacement)

    def condensed(self) -> Floats:
        """rows · displacement(rowsᵀ), as a dense matrix."""
        rows = sparse.csc_array(self._rows @ self._gather.T)
        matrix = np.zeros((rows.shape[0],) * 2)
        for tree, _ in self._components:
            if len(tree.kept):
                own = sparse.csr_array(rows[:, tree.kept])
                matrix += own @ (own @ tree.flexibility()).T
        if self._free.count:
            rigid, inertial = self._rows @ self._free.shapes, self._solve(self._free.means)
            relief = rigid @ (self._rows @ inertial - rigid @ (self._free.means.T @ inertial) / 2).T
            matrix -= relief + relief.T
        return matrix

    def _solve(self, force: Floats) -> Floats:
        values = self._gather @ force
        if values.size:
            for tree, _ in self._components:
                tree.solve(values)
        return self._gather.T @ values


def _pinned(equation: Ints, free: FreeMotions) -> Ints:
    """The equations, less one for each free motion: those that hold the motions best."""
    if not free.count:
        return equation
    pins = linalg.qr(free.shapes.T, mode="r", pivoting=True)[1][: free.count]
    return np.where(np.isin(equation, equation[pins]), -1, equation)


def _components(solid: Solid, equations: list[Ints], count: int) -> Ints:
    """For each cell, a label shared by all cells that its unknowns couple it to; -1 if it has none."""
    cells = np.concatenate([np.repeat(p.cells, e.shape[1]) for p, e in zip(solid.parts, equations, strict=True)])
    unknowns = np.concatenate([each.ravel() for each in equations])
    cells, unknowns = cells[unknowns >= 0], unknowns[unknowns >= 0]
    size = solid.mesh.cell_count
    graph = sparse.coo_array((np.ones(len(cells), bool), (cells, size + unknowns)), shape=(size + count,) * 2)
    labels = connected_components(graph, directed=False)[1][:size]
    return np.where(np.bincount(cells, minlength=size) > 0, labels, -1)
