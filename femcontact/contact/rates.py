"""Between two events: how fast forces and offsets change along a ramp, and which node reaches a limit first.

Forces and offsets are by row: every node's normal part, then every tangential one.
"""

from typing import NamedTuple

import numpy as np

from femcontact.arrays import Floats, Ints
from femcontact.compiled import kernel, summing
from femcontact.contact.exchange import Arrays
from femcontact.contact.floating import balance_firmly
from femcontact.contact.status import BACKWARD, FORWARD, OPEN, STICK

STILL = 1e-10  # of the forces at work: a rate below this is rounding


class Ramp(NamedTuple):
    resisted: Floats  # the motions that contact could resist, as columns of the free ones
    motions: Floats  # (resisted motion, row)
    load: Floats  # its change on each motion
    friction: Floats
    typical: float  # compliance


@summing
def set_forces(arrays: Arrays, typical: float, forces: Floats) -> None:
    """By column and row."""
    values, held, ratio, count = arrays.values, arrays.held, arrays.ratio, len(arrays.ratio)
    for column in range(len(values)):
        for row in range(2 * count):
            forces[column, row] = values[column, row] * held[row] * (1 / typical)
        for node in range(count):
            forces[column, count + node] += ratio[node] * forces[column, node]


@summing
def balance_motions(ramp: Ramp, forces: Floats) -> tuple[Floats, bool]:
    motions, unbalanced = ramp.motions, ramp.load.copy()
    stiffness = np.empty((len(motions), len(motions)))
    for motion in range(len(motions)):
        for column in range(len(forces)):
            total = 0.0
            for row in range(forces.shape[1]):
                total += motions[motion, row] * forces[column, row]
            if column:
                stiffness[motion, column - 1] = -total
            else:
                unbalanced[motion] += total
    return balance_firmly(unbalanced, stiffness, 1 / ramp.typical)


@summing
def set_rates(
    arrays: Arrays, forces: Floats, amounts: Floats, force: Floats, force_rate: Floats, offset_rate: Floats
) -> float:
    """Sets the rates, with the rigid motion in them. Gives the force rate that counts as none."""
    values, held, total = arrays.values, arrays.held, 0.0
    for row in range(len(force)):
        force_rate[row], offset_rate[row] = forces[0, row], values[0, row]
    for motion in range(len(amounts)):
        for row in range(len(force)):
            force_rate[row] += amounts[motion] * forces[motion + 1, row]
            offset_rate[row] += amounts[motion] * values[motion + 1, row]
    for row in range(len(force)):
        offset_rate[row] *= not held[row]
        total += abs(force_rate[row]) + abs(force[row])
    return STILL * total


@kernel
def next_event(
    status: Ints, ramp: Ramp, force: Floats, offset: Floats, force_rate: Floats, offset_rate: Floats, still: float
) -> tuple[float, int, int]:
    """The distance to the first limit that a node reaches, that node, and its status beyond."""
    best, friction, count, creeping = (np.inf, 0, OPEN), ramp.friction, len(status), still * ramp.typical
    for node in range(count):
        mu, normal, normal_rate, slip_rate = friction[node], force[node], force_rate[node], offset_rate[count + node]
        if status[node] == OPEN:
            beyond = FORWARD if slip_rate > 0 or mu == 0 else BACKWARD
            beyond = STICK if abs(slip_rate) < -mu * offset_rate[node] else beyond
            best = _sooner(best, offset[node], offset_rate[node], creeping, node, beyond)
        elif status[node] == STICK:
            for way in (FORWARD, BACKWARD):
                reserve = mu * normal + way * force[count + node]
                best = _sooner(best, reserve, mu * normal_rate + way * force_rate[count + node], still, node, way)
        else:
            if mu > 0:
                best = _sooner(best, 0.0, status[node] * slip_rate, creeping, node, STICK)
            best = _sooner(best, normal, normal_rate, still, node, OPEN)
    return best


@kernel
def _sooner(
    best: tuple[float, int, int], reserve: float, rate: float, still: float, node: int, beyond: int
) -> tuple[float, int, int]:
    """Of limits that are reached at once the lowest node goes first, which rarely cycles (Murty's rule)."""
    if rate >= -still:
        return best
    step = -reserve / rate if reserve > -1e-12 * rate else 0.0
    return (step, node, beyond) if step < best[0] else best
