"""The linear problem that remains once each node is known to be open, stuck or slipping."""

from typing import NamedTuple

import numpy as np

from femcontact.arrays import Floats, Ints
from femcontact.contact.tableau import Tableau

BACKWARD, STICK, FORWARD, OPEN = -1, 0, 1, 2  # a slipping node's status is the sign of its slip


class Response(NamedTuple):
    """Each is (normal or tangential, node, column)."""

    force: Floats
    offset: Floats


def respond(tableau: Tableau, status: Ints, friction: Floats, unloaded: Floats) -> Response:
    """The contact forces, and the gap and slip that are left, for each column of force-free offsets."""
    count = len(status)
    held = np.concatenate([status != OPEN, status == STICK])
    tableau.hold(held)
    output = tableau.matrix @ (unloaded * -1.0 * held[:, None])
    force = np.zeros_like(unloaded)

    # Coulomb's law ties a slipping node's shear to its pressure: a small, unsymmetric system of its own.
    slipping = np.flatnonzero((abs(status) == 1) & (friction > 0))
    if len(slipping):
        ratio = -friction[slipping] * status[slipping]
        influence = tableau.matrix[:, count + slipping] * ratio
        pressure = np.linalg.solve(np.eye(len(slipping)) + influence[slipping], -output[slipping])
        output += influence @ pressure
        force[count + slipping] = ratio[:, None] * pressure
    force[held] = -output[held]
    offset = (unloaded + output) * ~held[:, None]
    return Response(force.reshape(2, count, -1), offset.reshape(2, count, -1))
