"""Following one leg of the load path.

With friction the leg is followed exactly, event by event. Newton's method takes a tiny increment wherever
that cannot go on (at the start, and where a body comes loose or friction snaps), and the last stretch,
which also clears the rounding that the events have gathered. An increment that fails is cut back.
"""

from collections.abc import Callable

from femcontact.analysis.elastic import ElasticSystem, Equilibrium
from femcontact.analysis.path import Leg
from femcontact.arrays import Floats
from femcontact.contact.friction import NoSolution

TINY = 2.0**-16  # of a leg
ROUGH = 2.0**-7  # the increment to which TINY grows while events make no headway


class Stalled(Exception):
    """The leg could not be followed past `reached`, which is `fraction` of its length."""

    def __init__(self, leg: Leg, reached: Equilibrium, fraction: float, cause: NoSolution) -> None:
        self.leg, self.reached, self.fraction, self.cause = leg, reached, fraction, cause


def follow(system: ElasticSystem, start: Equilibrium, leg: Leg, report: Callable[[float], None]) -> Equilibrium:
    """The equilibrium at the leg's end. `report` hears the fraction done after each increment or event."""
    friction = system.model.interface.friction * leg.friction
    parts = system.model.case.solver.increments or 1

    def factors(fraction: float) -> Floats:
        return leg.target if fraction == 1 else start.factors + fraction * (leg.target - start.factors)

    state, done, leap = start, 0.0, TINY
    for stop in (part / parts for part in range(1, parts + 1)):
        while done < stop:
            goal = stop
            if friction.any():
                linear, before = False, done
                if done > 0:
                    state, share, linear = system.follow_events(
                        state, factors(stop), lambda share, a=done, b=stop: report(a + share * (b - a))
                    )
                    done += share * (stop - done)
                leap = TINY if done - before > leap or not done else min(2 * leap, ROUGH)
                goal = stop if linear else min(done + leap, stop)
            while True:
                try:
                    state, done = system.advance(state, factors(goal), friction), goal
                    break
                except NoSolution as cause:
                    if goal - done <= TINY:
                        raise Stalled(leg, state, done, cause) from None
                    goal = (done + goal) / 2
            report(done)
    return state
