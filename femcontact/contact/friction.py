"""One increment of contact with Coulomb friction, by semi-smooth Newton on the nodes' status.

The bodies appear only as w = unloaded + C z + G a, with the balance Gᵀz + load = 0 of each free motion:
w holds the gaps and slips, z the normal and shear forces, and a the amounts of rigid motion.
"""

from dataclasses import dataclass

import numpy as np

from femcontact.arrays import Bools, Floats, Ints
from femcontact.contact.homotopy import lower_into_contact
from femcontact.contact.status import FORWARD, OPEN, STICK, respond
from femcontact.contact.tableau import Tableau

TOLERANCE = 1e-11  # of the forces at work
ROUNDING = 1e-14  # of the displacements at work
NO_STIFFNESS = 1e-12  # of a node's stiffness: a rigid motion with less is not held
NO_EFFECT = 1e-5  # a motion that changes gaps and slips by less than this share of itself is idle
IDLE_LOAD = 1e-4  # of the loads: what a mesh's facets may leave on an idle motion
ITERATIONS = 80


@dataclass(frozen=True)
class ContactState:
    force: Floats  # (normal or shear, node)
    offset: Floats  # (gap or slip, node)
    status: Ints
    motion: Floats

    @classmethod
    def at_rest(cls, gap: Floats, motions: int) -> "ContactState":
        return cls(
            np.zeros((2, len(gap))),
            np.array([gap, 0 * gap]),
            np.where(gap > 0, OPEN, STICK),
            np.zeros(motions),
        )


@dataclass(frozen=True)
class Increment:
    start: ContactState
    unloaded: Floats  # the gaps and slips with no contact force and no rigid motion
    load: Floats  # on each free motion
    load_scale: float  # the size of the forces that `load` sums up
    friction: Floats


class NoSolution(Exception):
    """With `motion`, nothing holds that rigid motion against its load."""

    def __init__(self, reason: str = "", motion: Floats | None = None) -> None:
        super().__init__(reason)
        self.motion = motion


class FrictionSolver:
    def __init__(self, compliance: Floats, motions: Floats) -> None:
        self._tableau, self._motions = Tableau(compliance), motions
        self._resisted_motions: dict[bytes, Floats] = {}

    def solve(self, increment: Increment) -> ContactState:
        resisted = self._resisted(increment.friction)
        idle = increment.load - resisted @ (resisted.T @ increment.load)
        if np.linalg.norm(idle) > IDLE_LOAD * increment.load_scale:
            raise NoSolution(motion=idle)
        start = increment.start
        if not len(start.status):
            return start

        problem = _Problem(self._tableau, self._motions, resisted, increment)
        state = problem.iterate(np.where((start.status != OPEN) & (start.force[1] == 0), STICK, start.status))
        if state is None:
            self._tableau.restart()
            status = lower_into_contact(self._tableau, problem.columns, problem.load, increment.friction)
            state = None if status is None else problem.iterate(status)
        if state is None:
            raise NoSolution("the contact iterations did not converge")
        return state

    def force_change(self, state: ContactState, friction: Floats, slip: Floats) -> Floats:
        """How the forces would differ had the stuck nodes slipped this much before they stuck."""
        motions = self._motions @ self._resisted(friction)
        force = respond(self._tableau, state.status, friction, np.c_[np.r_[0 * slip, -slip], motions]).force
        on_motions = motions.T @ force.reshape(len(motions), -1)
        return force @ np.r_[1, _Balance(on_motions, self._tableau.typical).amounts]

    def _resisted(self, friction: Floats) -> Floats:
        if (key := friction.tobytes()) not in self._resisted_motions:
            self._resisted_motions[key] = resisted_motions(self._motions, friction)
        return self._resisted_motions[key]


def resisted_motions(motions: Floats, friction: Floats) -> Floats:
    """An orthonormal basis of the motions that contact could resist. The idle ones stay where they are."""
    acting = motions[np.concatenate([np.ones(len(friction), bool), friction > 0])]
    effect, directions = np.linalg.eigh(acting.T @ acting)
    return directions[:, effect > NO_EFFECT**2]


class _Balance:
    """The rigid motion that balances a force, given as [force, its change with each motion].

    A motion that has no stiffness does not take part. `drift` is the direction in which the force left
    on such motions would push the bodies.
    """

    def __init__(self, on_motions: Floats, compliance: float) -> None:
        force = on_motions[:, 0]
        left, stiffness, right = np.linalg.svd(-on_motions[:, 1:])
        firm = stiffness > NO_STIFFNESS * stiffness.max(initial=1 / compliance)
        self.drift = np.zeros(len(force))
        if not firm.all():
            loose = right[~firm].T
            self.drift = loose @ np.linalg.lstsq(left[:, ~firm].T @ loose, left[:, ~firm].T @ force)[0]
        self.amounts = right[firm].T @ (left[:, firm].T @ (force - self.drift) / stiffness[firm])


class _Problem:
    """An increment with slip and rigid motion measured from its start."""

    def __init__(self, tableau: Tableau, motions: Floats, resisted: Floats, increment: Increment) -> None:
        self._tableau, self._resisted, self._increment = tableau, resisted, increment
        start = increment.start
        self._origin = start.offset * [[0], [1]]
        unloaded = (increment.unloaded - self._origin).ravel() + motions @ start.motion
        self.columns = np.column_stack([unloaded, motions @ resisted])
        self.load = resisted.T @ increment.load

    def iterate(self, status: Ints) -> ContactState | None:
        """Newton's method from a guess. Once a status repeats, it changes one node at a time."""
        friction, seen, careful, restarted = self._increment.friction, set(), False, False
        for _ in range(ITERATIONS):
            status = np.where((friction == 0) & (status != OPEN), FORWARD, status)
            try:
                force, offset, amounts, drift, tolerance = self._trial(status)
            except np.linalg.LinAlgError:
                return None
            slack = tolerance * self._tableau.typical
            better = _next_status(status, friction, force, offset, tolerance, slack)
            if drift is not None and (better == status).all():
                better = np.where(self._first_to_stop(status, offset, drift), STICK, status)
            if (better == status).all():
                if restarted or self._accurate(force, offset, amounts, slack):
                    return self._state(status, force, offset, amounts)
                self._tableau.restart()
                restarted = True
                continue
            seen.add(status.tobytes())
            careful |= better.tobytes() in seen
            first = (better != status).argmax()
            status = np.where(np.arange(len(status)) == first, better, status) if careful else better
        return None

    def _trial(self, status: Ints) -> tuple[Floats, Floats, Floats, Floats | None, float]:
        increment, typical = self._increment, self._tableau.typical
        response = respond(self._tableau, status, increment.friction, self.columns)
        on_motions = self.columns[:, 1:].T @ response.force.reshape(self.columns.shape)
        on_motions[:, 0] += self.load
        balance = _Balance(on_motions, typical)
        weights = np.concatenate([[1], balance.amounts])
        force, offset = response.force @ weights, response.offset @ weights

        forces = max(abs(force).sum(), abs(increment.start.force).sum(), increment.load_scale)
        lengths = abs(self.columns[self._tableau.held, 0]).max(initial=0) + abs(increment.start.motion).sum()
        tolerance = TOLERANCE * forces + ROUNDING * len(status) * lengths / typical
        size = np.linalg.norm(balance.drift)
        drift = np.c_[response.offset[..., 1:].reshape(len(self.columns), -1) @ balance.drift] if size else None
        if drift is None or size <= 100 * tolerance:
            return force, offset, balance.amounts, None, tolerance
        self._drift_motion = self._resisted @ balance.drift
        return force, offset, balance.amounts, drift.reshape(2, -1) / size, tolerance

    def _first_to_stop(self, status: Ints, offset: Floats, drift: Floats) -> Bools:
        """The nodes that a drifting body first closes, or first stops from slipping."""
        is_open = status == OPEN
        slipping = ~is_open & (self._increment.friction > 0)
        room = np.where(is_open, offset[0], status * offset[1])
        rate = -np.where(is_open, drift[0], slipping * status * drift[1])
        if not (stops := rate > NO_EFFECT).any():
            raise NoSolution(motion=self._drift_motion)
        distance = np.where(stops, np.maximum(room, 0) / np.maximum(rate, NO_EFFECT), np.inf)
        return distance <= distance.min() * (1 + 1e-6)

    def _accurate(self, force: Floats, offset: Floats, amounts: Floats, slack: float) -> bool:
        exact = self.columns @ np.concatenate([[1], amounts]) + self._tableau.compliance @ force.ravel()
        return bool(abs(exact - offset.ravel()).max() <= 100 * slack)

    def _state(self, status: Ints, force: Floats, offset: Floats, amounts: Floats) -> ContactState:
        given = abs(self._tableau.give * force.ravel()).max()
        if given > 1e-3 * abs(self.columns[self._tableau.held, 0]).max(initial=0) > 0:
            raise NoSolution("the supports force two surfaces through each other")
        motion = self._increment.start.motion + self._resisted @ amounts
        return ContactState(force, offset + self._origin, status, motion)


def _next_status(status: Ints, friction: Floats, force: Floats, offset: Floats, tolerance: float, slack: float) -> Ints:
    (normal, shear), (gap, slip) = force, offset
    is_open, better = status == OPEN, status.copy()
    closes = is_open & (gap < -slack)
    better[closes] = np.where(abs(slip) <= -friction * gap, STICK, np.sign(slip))[closes]
    yields = (status == STICK) & (abs(shear) > friction * normal + tolerance)
    better[yields] = -np.sign(shear[yields])
    # A node reverses only by way of sticking; flipping it at once makes the iteration cycle.
    better[~is_open & (friction > 0) & (status * slip < -slack)] = STICK
    better[~is_open & (normal < -tolerance)] = OPEN
    return better
