"""The contact compliance, partly inverted, and kept so as nodes change state."""

import numpy as np
from scipy.linalg import blas, lapack

from femcontact.arrays import Bools, Floats

REDUNDANT = 1e-9  # of the typical compliance: a row with less of its own depends on the others
GIVE = 1e-8  # the compliance, on that scale, that makes such a row's force definite
ILL_CONDITIONED = 1e5


class Tableau:
    """The relation w = C z with the roles of z and w exchanged on the `held` rows.

    `matrix` takes w on held rows and z on the others to -z on held rows and w on the others. This is the
    symmetric sweep operator (Goodnight 1979): changing k rows costs k·n², where a new factor would cost n³.
    """

    def __init__(self, compliance: Floats) -> None:
        diagonal = compliance.diagonal()
        self.typical = float(np.median(diagonal[diagonal > 0])) if (diagonal > 0).any() else 1.0
        self.give = GIVE * self.typical * _redundant(compliance, REDUNDANT * self.typical)
        self.compliance = compliance + np.diag(self.give) if self.give.any() else compliance
        self.restart()

    def restart(self) -> None:
        """Shed the rounding that the updates have gathered."""
        self.matrix = np.array(self.compliance.T, order="F")
        self.held = np.zeros(len(self.matrix), bool)

    def hold(self, held: Bools) -> None:
        # Releasing a nearly redundant row cancels large numbers.
        if (abs(self.matrix.diagonal()[self.held & ~held]) * self.typical > ILL_CONDITIONED).any():
            self.restart()
        rows = np.flatnonzero(held != self.held)
        if not len(rows):
            return
        columns = self.matrix[:, rows]
        inverse = np.linalg.inv(columns[rows])
        scaled = columns @ inverse
        blas.dgemm(-1.0, scaled, columns, 1.0, self.matrix, trans_b=True, overwrite_c=True)
        sign = np.where(held[rows], 1.0, -1.0)
        scaled *= sign
        scaled[rows] = -inverse * np.outer(sign, sign)
        self.matrix[:, rows], self.matrix[rows] = scaled, scaled.T
        self.held = held


def _redundant(compliance: Floats, tolerance: float) -> Bools:
    """Rows that others already constrain, as where three bodies meet, or that the supports hold."""
    redundant = np.zeros(len(compliance), bool)
    if len(compliance):
        _, order, rank, _ = lapack.dpstrf(compliance, tol=tolerance)
        redundant[order[rank:] - 1] = True
    return redundant
