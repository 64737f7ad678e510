"""The slow, sure way to the nodes' status, for when Newton's method cycles.

The surfaces start far apart and are lowered together. The solution is piecewise linear in their distance,
and it is followed one change of status at a time, turning back where friction folds the path. This is
Lemke's method: since the compliance is positive definite and friction only dissipates, the path can
neither return nor escape, so it arrives.
"""

import numpy as np

from femcontact.arrays import Floats, Ints
from femcontact.contact.status import BACKWARD, FORWARD, OPEN, STICK
from femcontact.contact.tableau import Tableau

TETHER = 1e-8  # of a node's stiffness. It keeps floating bodies on the path, and is no part of the solution


def lower_into_contact(tableau: Tableau, columns: Floats, load: Floats, friction: Floats) -> Ints | None:
    """`columns` are the force-free offsets, then their change with each rigid motion."""
    count, motions = len(friction), columns[:, 1:]
    # An uneven lift keeps nodes from changing at the same moment.
    random = np.random.default_rng(0)
    lift = np.r_[random.uniform(1, 1.1, count), random.uniform(-0.1, 0.1, count) / (1 + friction)]
    columns = np.c_[columns[:, 0], lift, motions]
    tableau.pose(columns)
    tableau.restart()

    status, height, entered = np.full(count, OPEN), np.inf, None
    for _ in range(40 * count + 100):
        try:
            force, offset = tableau.respond(status, friction)
            on_motions = motions.T @ force.reshape(columns.shape)
            on_motions[:, 0] += load
            stiffness = np.eye(len(load)) * TETHER / tableau.typical - on_motions[:, 2:]
            weights = np.vstack([np.eye(2), np.linalg.solve(stiffness, on_motions[:, :2])])
        except np.linalg.LinAlgError:
            return None
        force, offset = force @ weights, offset @ weights
        margin, rate = np.moveaxis(_margins(status, friction, force, offset), -1, 0)

        # Go the way that leads away from the limit just crossed.
        heading = -1.0 if entered is None else np.sign(rate[entered])
        with np.errstate(divide="ignore", invalid="ignore"):
            limits = np.where(heading * rate < 0, -heading * margin / rate, np.inf)
        limit, node = np.unravel_index(limits.argmin(), limits.shape)
        if heading < 0 <= limits[limit, node]:
            return status
        if np.isinf(limits[limit, node]):
            return None
        height = heading * limits[limit, node]
        status = status.copy()
        status[node], crossed = _cross(status[node], limit, offset[1, node] @ [1, height])
        entered = crossed, node
    return None


def _margins(status: Ints, friction: Floats, force: Floats, offset: Floats) -> Floats:
    """Two quantities for each node that stay positive while its status holds."""
    (normal, shear), (gap, slip) = force, offset
    status, friction = status[:, None], friction[:, None]
    first = np.select([status == OPEN, status == STICK], [gap, friction * normal + shear], normal)
    second = np.select(
        [status == OPEN, status == STICK], [0, friction * normal - shear], (friction > 0) * status * slip
    )
    return np.array([first, second])


def _cross(status: int, limit: int | np.integer, slip: float) -> tuple[int, int]:
    """The status beyond a limit, and which of that status's limits leads back."""
    if status == OPEN:
        return (FORWARD if slip > 0 else BACKWARD), 0
    if status == STICK:
        return (FORWARD, BACKWARD)[limit], 1
    return (OPEN, 0) if limit == 0 else (STICK, int(status == BACKWARD))
