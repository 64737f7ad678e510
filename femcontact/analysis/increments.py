"""Following one leg of the load path in increments that are as long as friction allows.

An increment is exact unless a node comes to stick within it: the slip that the node made before it stuck
is then lost. That slip is estimated from the previous increment, and the increment is cut if it would
change the tractions.
"""

from collections.abc import Callable

import numpy as np

from femcontact.analysis.elastic import ElasticSystem, Equilibrium
from femcontact.analysis.path import Leg
from femcontact.arrays import Floats
from femcontact.contact.friction import NoSolution
from femcontact.contact.status import OPEN, STICK

TOLERANCE = 4e-3  # of the typical pressure
LONGEST = 1 / 8  # of a leg with friction: a node could slip and stick again, unseen, within a longer one
SHORTEST = 1 / 512  # that the error estimate may ask for
LAST_TRY = 2.0**-17  # before a failure is final


class Stalled(Exception):
    """The leg could not be followed past `reached`, which is `fraction` of its length."""

    def __init__(self, leg: Leg, reached: Equilibrium, fraction: float, cause: NoSolution) -> None:
        self.leg, self.reached, self.fraction, self.cause = leg, reached, fraction, cause


def follow(system: ElasticSystem, start: Equilibrium, leg: Leg, report: Callable[[float], None]) -> Equilibrium:
    """The equilibrium at the leg's end. `report` hears the fraction done after each increment."""
    friction = system.model.interface.friction * leg.friction
    longest = 1 / (system.model.case.solver.increments or 1)
    shortest = longest
    if friction.any():
        longest = min(longest, LONGEST)
        shortest = min(longest / 4, SHORTEST)

    state, done, step, rate = start, 0.0, shortest, np.zeros_like(start.contact.offset)
    while done < 1:
        goal = done + step if done + step < 1 - 1e-9 else 1.0
        factors = leg.target if goal == 1 else start.factors + goal * (leg.target - start.factors)
        step = goal - done
        try:
            trial = system.advance(state, factors, friction)
        except NoSolution as cause:
            if step <= LAST_TRY:
                raise Stalled(leg, state, done, cause) from None
            step /= 2
            continue
        error = _lost_slip_error(system, state, trial, rate * step) / TOLERANCE
        if error > 1 and step > shortest * (1 + 1e-9):
            step = max(step / (4 if error > 8 else 2), shortest)
            continue
        rate = (trial.contact.offset - state.contact.offset) / step
        state, done = trial, goal
        step = min(step * (4 if error < 1 / 16 else 2 if error < 1 / 3 or step < shortest else 1), longest)
        report(done)
    return state


def traction_change(system: ElasticSystem, change: Floats, *states: Equilibrium) -> float:
    """The largest change of traction, relative to the typical pressure or the node's own if that is more."""
    area = system.model.interface.area
    force = np.max([state.contact.force[0] for state in states], axis=0)
    if force.sum() <= 0:
        return 0.0
    typical = (force**2 / area).sum() / force.sum()
    return float((abs(change) / np.maximum(force, typical * area)).max())


def _lost_slip_error(system: ElasticSystem, before: Equilibrium, after: Equilibrium, expected: Floats) -> float:
    """`expected` is the change of gap and slip had every node gone on as in the previous increment."""
    old, new = before.contact, after.contact
    closing = np.maximum(-expected[0], old.offset[0]).clip(1e-300)
    until_stuck = np.where(old.status == OPEN, old.offset[0] / closing, 0.5)
    lost = (new.status == STICK) * (old.status != STICK) * until_stuck * expected[1]
    if not lost.any():
        return 0.0
    return traction_change(system, system.contact_solver.force_change(new, after.friction, lost), after)
