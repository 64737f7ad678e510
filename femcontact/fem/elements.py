"""Reference elements: nodes, polynomials and quadrature."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from femcontact.arrays import Floats, Ints


@cache
def gauss_line(count: int) -> tuple[Floats, Floats]:
    """Gauss points and weights on [0, 1]."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _gauss_square(count: int) -> tuple[Floats, Floats]:
    points, weights = gauss_line(count)
    return np.array([(x, y) for y in points for x in points]), np.outer(weights, weights).ravel()


def _symmetric_triangle(*orbits: tuple[float, float]) -> tuple[Floats, Floats]:
    points = [point for a, _ in orbits for point in ((a, a), (1 - 2 * a, a), (a, 1 - 2 * a))]
    return np.array(points), np.repeat([weight / 2 for _, weight in orbits], 3)


@dataclass(frozen=True)
class Element:
    nodes: Floats  # on the unit square, or its lower triangle
    powers: Ints  # of ξ and η, in the monomials that the shape functions span
    points: Floats
    weights: Floats

    @property
    def order(self) -> int:
        return int(self.powers.max())

    def shapes(self, at: Floats) -> Floats:
        """(point, node)"""
        return _monomials(at, self.powers) @ self._coefficients

    def slopes(self, at: Floats) -> Floats:
        """(point, node, direction)"""
        lowered = [
            _monomials(at, np.maximum(self.powers - unit, 0)) * (self.powers @ unit) for unit in np.eye(2, dtype=int)
        ]
        return np.stack([monomials @ self._coefficients for monomials in lowered], axis=2)

    @cached_property
    def _coefficients(self) -> Floats:
        return np.linalg.inv(_monomials(self.nodes, self.powers))


def _monomials(at: Floats, powers: Ints) -> Floats:
    return (at[:, None, :] ** powers).prod(axis=2)


_TRIANGLE = np.array([(0, 0), (1, 0), (0, 1), (0.5, 0), (0.5, 0.5), (0, 0.5)])
_SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5), (0.5, 0.5)])
_POWERS = np.array([(0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2), (2, 2)])
# Dunavant's rules of degree 2 and 4. One point would leave an axisymmetric triangle a motion with no energy.
_THREE_POINTS = _symmetric_triangle((1 / 6, 1 / 3))
_SIX_POINTS = _symmetric_triangle(
    (0.44594849091596489, 0.22338158967801147), (0.09157621350977074, 0.10995174365532187)
)

ELEMENTS = {
    "triangle": Element(_TRIANGLE[:3], _POWERS[:3], *_THREE_POINTS),
    "triangle6": Element(_TRIANGLE, _POWERS[:6], *_SIX_POINTS),
    "quad": Element(_SQUARE[:4], _POWERS[:4], *_gauss_square(2)),
    "quad8": Element(_SQUARE[:8], _POWERS[:8], *_gauss_square(3)),
    "quad9": Element(_SQUARE, _POWERS, *_gauss_square(3)),
}
