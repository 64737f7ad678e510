"""Dual mortar constraints between a straight surface and a counterface that spans it, for GetFEM.

They share no code with femcontact's, so that agreement between the two means something.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from benchmarks.peers.problem import Problem

GAUSS_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class FlatMortar:
    """A row for each of the problem's `surface_nodes`."""

    length: np.ndarray
    approach: sparse.csr_matrix  # from displacements to how far the gap closes
    slip: sparse.csr_matrix  # and to the surface's offset from the counterface, along its tangent

    @classmethod
    def of(cls, problem: Problem) -> "FlatMortar":
        start, end = problem.points[problem.surface[0]]
        tangent = (end - start) / np.linalg.norm(end - start)
        outward = np.array([tangent[1], -tangent[0]])
        position = problem.points @ tangent
        own, other = (_sorted_nodes(edges, position) for edges in (problem.surface, problem.counterface))

        # Between the nodes of both sides the integrands are quadratic, so two points are exact.
        cuts = np.unique(position[np.r_[own, other]].clip(position[own[0]], position[own[-1]]))
        samples = (cuts[:-1, None] + np.diff(cuts)[:, None] * GAUSS_POINTS).ravel()
        weights = np.repeat(np.diff(cuts) / 2, 2)
        dual = _hat_functions(own, position, samples)
        length = (dual.T @ weights)[problem.surface_nodes]
        dual.data = 3 * dual.data - 1
        overlap = dual.T @ sparse.diags(weights) @ _hat_functions(other, position, samples)

        itself = sparse.identity(len(position), format="csr")[problem.surface_nodes]
        jump = itself - sparse.diags(1 / length) @ overlap.tocsr()[problem.surface_nodes]
        return cls(length, sparse.kron(jump, [outward], "csr"), sparse.kron(jump, [tangent], "csr"))


def _sorted_nodes(edges: np.ndarray, position: np.ndarray) -> np.ndarray:
    nodes = np.unique(edges)
    return nodes[np.argsort(position[nodes])]


def _hat_functions(chain: np.ndarray, position: np.ndarray, samples: np.ndarray) -> sparse.csr_matrix:
    """(sample, node of the mesh)"""
    edge = (np.searchsorted(position[chain], samples) - 1).clip(0, len(chain) - 2)
    left, right = chain[edge], chain[edge + 1]
    fraction = (samples - position[left]) / (position[right] - position[left])
    entries = np.r_[1 - fraction, fraction], (np.tile(np.arange(len(samples)), 2), np.r_[left, right])
    return sparse.csr_matrix(entries, shape=(len(samples), len(position)))
