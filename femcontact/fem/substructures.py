"""Cholesky factorisation by nested substructures, which condenses a body onto chosen unknowns.

METIS halves the cells again and again. Each leaf of that tree is assembled as a dense matrix, and each
substructure eliminates the unknowns that no other one touches and hands the rest to its parent. The kept
unknowns go last, so the root's factor is that of the condensed stiffness, at no further cost.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pymetis
from scipy import sparse
from scipy.linalg import blas, lapack

from femcontact.arrays import Floats, Ints
from femcontact.compiled import kernel

LEAF_ENTRIES = 400  # cells in a leaf times unknowns in a cell: below this, Python's overhead outweighs LAPACK


@dataclass
class _Front:
    inner: slice  # the unknowns eliminated here, in elimination order
    outer: Ints
    cells: list[tuple[int, Ints, Ints]]  # part, its rows, and the places of their unknowns in this front
    children: list[tuple[int, Ints]]  # front, and the places of its outer unknowns
    lower: Floats = field(init=False)
    coupling: Floats = field(init=False)


class Substructures:
    """The factor of one connected stiffness matrix.

    `equations[p]` and `cells[p]` describe part p: the unknowns of each cell (-1 where held), and its
    number in `graph`, which links cells that share an edge.
    """

    def __init__(self, graph: sparse.csr_array, cells: Sequence[Ints], equations: Sequence[Ints], kept: Ints) -> None:
        size = sum(each.size for each in equations)
        depth = max(int(np.log2(min(size / LEAF_ENTRIES, graph.shape[0]))) + 1, 0) if size > LEAF_ENTRIES else 0
        partition = _bisect(graph, depth)
        leaves = [partition[each] for each in cells]
        self._unknowns, bounds = _elimination_order(leaves, equations, kept, depth)
        rank = np.full(self._unknowns.max() + 2, -1)  # the spare last entry keeps -1 as -1
        rank[self._unknowns] = np.arange(len(self._unknowns))
        self._fronts = _plant(leaves, [rank[each] for each in equations], bounds, depth)
        self.kept = self._unknowns[self._fronts[-1].inner]

    def factor(self, matrices: Sequence[Floats]) -> None:
        """Only lower triangles are used. Raises LinAlgError unless the stiffness is positive definite."""
        condensed: dict[int, Floats] = {}
        for number, front in enumerate(self._fronts):
            inner = front.inner.stop - front.inner.start
            matrix = np.zeros((inner + len(front.outer),) * 2, order="F")
            for part, rows, places in front.cells:
                _add_cells(matrix.T, matrices[part], rows, places)
            for child, places in front.children:
                _add_child(matrix.T, condensed.pop(child).T, places)
            front.lower, front.coupling, condensed[number] = _eliminate(matrix, inner)

    def solve(self, values: Floats) -> None:
        """Turn this component's rows of `values` from forces into displacements."""
        x = values[self._unknowns]
        fronts = [front for front in self._fronts if len(front.lower)]
        for front in fronts:
            x[front.inner] = blas.dtrsm(1.0, front.lower, x[front.inner], lower=True)
            x[front.outer] -= front.coupling @ x[front.inner]
        for front in reversed(fronts):
            rest = x[front.inner] - front.coupling.T @ x[front.outer]
            x[front.inner] = blas.dtrsm(1.0, front.lower, rest, lower=True, trans_a=True)
        values[self._unknowns] = x

    def flexibility(self) -> Floats:
        """The inverse of the stiffness condensed onto `kept`."""
        inverse = lapack.dpotri(self._fronts[-1].lower, lower=True)[0]
        return inverse + np.tril(inverse, -1).T


def _bisect(graph: sparse.csr_array, depth: int) -> Ints:
    """Each cell's leaf. Recursive bisection gives the two halves of a subtree neighbouring numbers."""
    if depth == 0:
        return np.zeros(graph.shape[0], int)
    adjacency = pymetis.CSRAdjacency(graph.indptr.astype(np.int64), graph.indices.astype(np.int64))
    return np.asarray(pymetis.part_graph(2**depth, adjacency, recursive=True).vertex_part, dtype=int)


def _elimination_order(leaves: list[Ints], equations: Sequence[Ints], kept: Ints, depth: int) -> tuple[Ints, Ints]:
    """The unknowns front by front, and where each front's begin. Fronts count level by level from the leaves."""
    unknowns = np.concatenate([each.ravel() for each in equations])
    leaf = np.concatenate([np.repeat(a, b.shape[1]) for a, b in zip(leaves, equations, strict=True)])
    lowest, highest = np.full(unknowns.max() + 2, 2**depth), np.full(unknowns.max() + 2, -1)
    np.minimum.at(lowest, unknowns, leaf)
    np.maximum.at(highest, unknowns, leaf)
    present = np.flatnonzero(highest[:-1] >= 0)

    level = np.frexp(lowest[present] ^ highest[present])[1]  # of the leaves' lowest common ancestor
    root = 2 ** (depth + 1) - 1
    front = root + 1 - 2 ** (depth + 1 - level.astype(int)) + (lowest[present] >> level)
    front[np.isin(present, kept)] = root
    order = np.argsort(front, kind="stable")
    return present[order], np.searchsorted(front[order], np.arange(root + 2))


def _plant(leaves: list[Ints], ranks: list[Ints], bounds: Ints, depth: int) -> list[_Front]:
    members = [sparse.csr_array((np.ones(len(a)), (a, np.arange(len(a)))), shape=(2**depth, len(a))) for a in leaves]
    fronts: list[_Front] = []
    for number in range(len(bounds) - 1):
        first_child = 2 * (number - 2**depth)
        children = range(first_child, min(first_child + 2, number)) if first_child >= 0 else range(0)
        rows = [] if children else [m.indices[m.indptr[number] : m.indptr[number + 1]].astype(int) for m in members]
        cells = [(part, own, ranks[part][own]) for part, own in enumerate(rows) if len(own)]
        touched = [[-1], *(each.ravel() for *_, each in cells), *(fronts[child].outer for child in children)]
        unknowns = np.unique(np.concatenate(touched))  # with -1 first, so that a held one gets place -1
        fronts.append(
            _Front(
                slice(bounds[number], bounds[number + 1]),
                unknowns[unknowns >= bounds[number + 1]],
                [(part, own, unknowns.searchsorted(each) - 1) for part, own, each in cells],
                [(child, unknowns.searchsorted(fronts[child].outer) - 1) for child in children],
            )
        )
    return fronts


def _eliminate(matrix: Floats, inner: int) -> tuple[Floats, Floats, Floats]:
    """The factor of the leading block, the rows below it, and the Schur complement."""
    if inner == 0:
        return np.zeros((0, 0)), np.zeros((len(matrix), 0)), matrix
    lower, failed = lapack.dpotrf(matrix[:inner, :inner], lower=True)
    if failed:
        raise np.linalg.LinAlgError("the stiffness is not positive definite")
    if inner == len(matrix):
        return lower, np.zeros((0, inner)), np.zeros((0, 0))
    coupling = blas.dtrsm(1.0, lower, matrix[inner:, :inner], side=1, lower=True, trans_a=True)
    return lower, coupling, blas.dsyrk(-1.0, coupling, 1.0, matrix[inner:, inner:], lower=True)


@kernel
def _add_cells(matrix: Floats, blocks: Floats, rows: Ints, places: Ints) -> None:
    for cell in range(len(rows)):
        for i, row in enumerate(places[cell]):
            for j, column in enumerate(places[cell]):
                if row >= 0 and column >= 0:
                    matrix[row, column] += blocks[rows[cell], i, j]


@kernel
def _add_child(matrix: Floats, child: Floats, places: Ints) -> None:
    for i in range(len(places)):
        for j in range(i, len(places)):
            matrix[places[i], places[j]] += child[i, j]
