"""A Problem as a GetFEM model. Runs in Debian's Python.

GetFEM's nodal contact brick forgets the previous displacement, which friction needs. Its basic brick
takes one, but leaves the constraint matrices to the caller.
"""

import getfem  # type: ignore[import-not-found]
import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from benchmarks.peers.flat_mortar import FlatMortar
from benchmarks.peers.problem import Problem

# Stresses are in units of Young's modulus, so that forces and displacements weigh alike in the residual.
AUGMENTATION = 1.0
ALART_CURNIER = 1
NEWTON = ("max_res", 1e-8, "max_iter", 100, "lsolver", "mumps", "lsearch", "default")

Unknowns = dict[str, np.ndarray]


class ContactModel:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._model = problem, getfem.Model("real")
        self._dofs = self._add_bodies()  # the problem's number for each of GetFEM's
        self._add_supports()
        self._load_brick = self._model.add_explicit_rhs("u", np.zeros(len(self._dofs)))
        self._mortar = FlatMortar.of(problem)
        self._gap = -self._mortar.approach @ problem.points.ravel()
        self._add_contact()

    def at_rest(self) -> Unknowns:
        return {"u": np.zeros(len(self._dofs)), "normal": 0 * self._gap, "tangential": 0 * self._gap}

    def first_guess(self) -> Unknowns:
        """Contact forces that close the nearest quarter of the nodes: they hold the pad without springs."""
        reach = np.quantile(self._gap, 0.25)
        return self.at_rest() | {"normal": np.where(self._gap <= reach, -2 * AUGMENTATION * reach, 0.0)}

    def solve(self, force: np.ndarray, start: Unknowns, guess: Unknowns) -> tuple[Unknowns, int]:
        """The end of one increment, and the Newton iterations that it took."""
        self._model.set_private_rhs(self._load_brick, force[self._dofs] / self._problem.young)
        for name, values in (guess | {"u_start": start["u"]}).items():
            self._model.set_variable(name, values)
        iterations, converged = self._model.solve(*NEWTON)
        if not converged:
            raise SystemExit(f"GetFEM did not converge in {iterations} iterations")
        return {name: self._model.variable(name).copy() for name in guess}, iterations

    def tractions(self, unknowns: Unknowns) -> tuple[np.ndarray, np.ndarray]:
        """Pressure and shear at the surface's nodes."""
        scale = self._problem.young / self._mortar.length
        return -scale * unknowns["normal"], scale * unknowns["tangential"]

    def _add_bodies(self) -> np.ndarray:
        problem, mesh = self._problem, getfem.Mesh("empty", 2)
        # GetFEM merges nodes that coincide, so the bodies are moved apart. Their stiffness is the same.
        points = problem.points + 2 * np.ptp(problem.points) * problem.body[:, None]
        tensor_order = problem.quadrilaterals[:, [0, 1, 3, 2]]
        for shape, cells in (("GT_PK(2,1)", problem.triangles), ("GT_QK(2,1)", tensor_order)):
            if len(cells):
                mesh.add_convex(getfem.GeoTrans(shape), points[cells].T)
        space, integration = getfem.MeshFem(mesh, 2), getfem.MeshIm(mesh, 3)
        space.set_classical_fem(1)
        self._model.add_fem_variable("u", space)

        shear_modulus = 1 / (2 + 2 * problem.poisson)
        self._model.add_initialized_data("lambda", [2 * shear_modulus * problem.poisson / (1 - 2 * problem.poisson)])
        self._model.add_initialized_data("mu", [shear_modulus])
        self._model.add_isotropic_linearized_elasticity_brick(integration, "u", "lambda", "mu")
        self._alive = mesh, space, integration  # the model refers to them, but does not own them
        nodes = KDTree(points).query(space.basic_dof_nodes().T)[1]
        return 2 * nodes + np.arange(len(nodes)) % 2

    def _add_supports(self) -> None:
        pick = sparse.identity(len(self._dofs), format="csr")
        follower, leader = self._problem.ties.T
        rows = sparse.vstack([pick[self._problem.held], pick[follower] - pick[leader]], "csr")
        self._model.add_variable("reaction", rows.shape[0])
        self._model.add_constraint_with_multipliers("u", "reaction", self._converted(rows), np.zeros(rows.shape[0]))

    def _add_contact(self) -> None:
        model = self._model
        for name in ("normal", "tangential"):
            model.add_variable(name, len(self._gap))
        data = {
            "r": [AUGMENTATION],
            "friction": [self._problem.friction],
            "gap": self._gap,
            "alpha": [1.0],
            "gamma": [-1.0],  # friction acts on u + gamma·u_start
            "u_start": np.zeros(len(self._dofs)),
        }
        for name, values in data.items():
            model.add_initialized_data(name, values)
        rows = self._converted(self._mortar.approach), self._converted(self._mortar.slip)
        model.add_basic_contact_brick(
            "u", "normal", "tangential", "r", *rows, "friction", "gap", "alpha", ALART_CURNIER, "gamma", "u_start"
        )

    def _converted(self, rows: sparse.csr_matrix) -> getfem.Spmat:
        matrix = getfem.Spmat("empty", *rows.shape)
        for row, column, value in zip(*sparse.find(rows[:, self._dofs]), strict=True):
            matrix.add(int(row), int(column), value)
        return matrix
