"""Nodal values from those at integration points, by patch recovery (Zienkiewicz and Zhu 1992)."""

import numpy as np
from scipy import sparse

from femcontact.arrays import Floats, Ints
from femcontact.fem.solid import Part, Solid

_POWERS = np.array([(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)])


class Recovery:
    """For one body, since stress jumps where materials meet.

    A polynomial is fitted over the cells around each inner corner node. Other nodes take the mean of the
    patches that reach them, and those that no patch reaches use their own cells alone.
    """

    def __init__(self, solid: Solid, body: int) -> None:
        self._own = [number for number, part in enumerate(solid.parts) if part.body == body]
        parts, mesh = [solid.parts[number] for number in self._own], solid.mesh
        self._terms = 3 * min(part.element.order for part in parts)
        self._points = mesh.points
        cell_nodes = _incidence([part.nodes for part in parts], len(mesh.points))
        cell_points = _incidence(_point_numbers(parts), sum(part.volume.size for part in parts))
        position = np.concatenate([part.position.reshape(-1, 2) for part in parts])
        weight = np.concatenate([np.tile(part.element.weights, len(part.cells)) for part in parts])
        self.nodes = np.unique(cell_nodes.indices)

        each_point = sparse.eye_array(len(weight), format="csr")
        centres = _inner_corners(solid, body)
        patch_cells = sparse.csr_array(cell_nodes.T)[centres]
        reach = sparse.coo_array(patch_cells @ cell_nodes)
        chosen = (reach.col == centres[reach.row]) | ~np.isin(reach.col, centres)
        pairs = reach.row[chosen], reach.col[chosen]
        if self._terms == 3:  # a linear cell is most accurate in its mean
            mean = cell_points * weight
            mean = sparse.diags_array(1 / mean.sum(axis=1)) @ mean
            self._steps = [(mean, *self._fit(patch_cells, mean @ position, pairs))]
        else:
            self._steps = [(each_point, *self._fit(patch_cells @ cell_points * weight, position, pairs))]

        lonely = sparse.coo_array(cell_nodes)
        chosen = ~np.isin(lonely.col, pairs[1])
        if chosen.any():
            cells, patch = np.unique(lonely.row[chosen], return_inverse=True)
            self._steps.append((each_point, *self._fit(cell_points[cells], position, (patch, lonely.col[chosen]))))

    def __call__(self, values: list[Floats]) -> Floats:
        """From (cell, point, component) for every part of the solid to (node, component); zero off the body."""
        flat = np.concatenate([values[number].reshape(-1, values[number].shape[-1]) for number in self._own])
        return np.sum([evaluate @ (fit @ (sample @ flat)) for sample, fit, evaluate in self._steps], axis=0)

    def _fit(
        self, patches: sparse.csr_array, position: Floats, pairs: tuple[Ints, Ints]
    ) -> tuple[sparse.csr_array, sparse.csr_array]:
        """From samples to each patch's moments, and from those to the nodes in `pairs` of patch and node."""
        samples, count, terms = sparse.coo_array(patches), patches.shape[0], self._terms
        total = sparse.csr_array((samples.data, (samples.row, np.arange(samples.nnz))), shape=(count, samples.nnz))
        total = sparse.diags_array(1 / total.sum(axis=1)) @ total
        centre = total @ position[samples.col]
        arm = position[samples.col] - centre[samples.row]
        # In coordinates that make each patch round, a long thin one is as well conditioned as any.
        whiten = np.linalg.inv(np.linalg.cholesky(np.stack([total @ (arm * arm[:, [k]]) for k in (0, 1)], axis=1)))

        def basis(patch: Ints, at: Floats) -> Floats:
            x, y = np.einsum("pij,pj->ip", whiten[patch], at - centre[patch])
            return np.column_stack([x**i * y**j for i, j in _POWERS[:terms]])

        sampled = basis(samples.row, position[samples.col])
        gram = np.stack([total @ (sampled * sampled[:, [k]]) for k in range(terms)], axis=1)
        inverse = np.linalg.inv(gram + 1e-14 * np.eye(terms))
        patch, node = pairs
        nodal = (
            np.einsum("pij,pj->pi", inverse[patch], basis(patch, self._points[node])) / np.bincount(node)[node, None]
        )
        fit = _by_term(sampled * total.sum(axis=0)[:, None], samples.row, samples.col, count, len(position))
        return fit, _by_term(nodal, patch, node, count, len(self._points)).T


def _by_term(values: Floats, patch: Ints, column: Ints, patches: int, columns: int) -> sparse.coo_array:
    terms = values.shape[1]
    rows = (terms * patch[:, None] + np.arange(terms)).ravel()
    return sparse.coo_array((values.ravel(), (rows, np.repeat(column, terms))), shape=(terms * patches, columns))


def _incidence(tables: list[Ints], columns: int) -> sparse.csr_array:
    """A row for each row of each table, with ones in the columns that it lists."""
    starts = np.cumsum(np.concatenate([[0], *(np.full(len(table), table.shape[1]) for table in tables)]))
    indices = np.concatenate([table.ravel() for table in tables])
    return sparse.csr_array((np.ones(len(indices)), indices, starts), shape=(len(starts) - 1, columns))


def _point_numbers(parts: list[Part]) -> list[Ints]:
    ends = np.cumsum([part.volume.size for part in parts])
    return [np.arange(end - p.volume.size, end).reshape(p.volume.shape) for p, end in zip(parts, ends, strict=True)]


def _inner_corners(solid: Solid, body: int) -> Ints:
    """Corner nodes that at least three cells of the body surround."""
    edges = solid.mesh.edges
    own = solid.body[edges.cell] == body
    border = own & edges.on_border(solid.body)
    corners, cells = np.unique(edges.nodes[own, 0], return_counts=True)
    return corners[(cells >= 3) & ~np.isin(corners, edges.nodes[border, :2])]
