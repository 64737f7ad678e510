"""Solving a ramp on only the nodes that are closed, or nearly so.

The others carry no force, so they change nothing for as long as they stay open. That is checked at every event,
and the window is widened from the last event at which it held.
"""

from dataclasses import replace

import numpy as np

from femcontact.arrays import Floats, Ints
from femcontact.contact.friction import Increment, NoSolution
from femcontact.contact.ramp import changes, solve_ramp
from femcontact.contact.status import OPEN, ContactState, Report, Stretch
from femcontact.contact.tableau import Tableau

NEEDED, SPARE = 0.1, 0.4  # open nodes for each closed one: that a window must have, and that a new one gets
FEWEST = 30  # closed nodes to reckon with
WORTHWHILE = 64  # nodes that a window must leave out, and a third as many as it has


class _Outgrown(Exception):
    def __init__(self, gap: Floats) -> None:
        self.gap = gap


class Window:
    def __init__(self, whole: Tableau) -> None:
        self.whole = self._tableau = whole
        self._nodes: Ints = np.zeros(0, int)

    def solve_ramp(self, motions: Floats, ramp: Increment, report: Report, at_once: bool) -> ContactState:
        start, count = ramp.start, len(ramp.friction)
        gap = np.where(start.status == OPEN, np.maximum(start.offset[0], 0), 0)
        if len(self._nodes) < count and not np.isin(_nearest(gap, NEEDED), self._nodes).all():
            self._widen(_nearest(gap, SPARE))
        reached, done = Stretch.of(0.0, start), 0.0

        def hear(stretch: Stretch) -> None:
            nonlocal reached
            report(reached := stretch.timed(done, 1 - done))

        while True:
            rest, done = replace(ramp, start=reached.state(-1)), float(reached.time[-1])
            try:
                if self._tableau is self.whole:
                    return solve_ramp(self.whole, motions, rest, hear, at_once)
                self._solve_within(motions, rest, hear, at_once)
                return reached.state(-1)
            except _Outgrown as outgrown:
                outgrown.gap[self._nodes] = 0
                self._widen(_nearest(outgrown.gap, SPARE))
            except NoSolution as failure:
                if self._tableau is self.whole:
                    failure.fraction = done + (1 - done) * failure.fraction
                    raise
                self._widen(np.arange(count))  # the others may be what holds a body

    def _widen(self, nodes: Ints) -> None:
        count, nodes = len(self.whole.compliance) // 2, np.union1d(self._nodes, nodes)
        if count - len(nodes) < max(WORTHWHILE, len(nodes) / 3):
            self._nodes, self._tableau = np.arange(count), self.whole
        else:
            self._nodes, self._rows = nodes, np.r_[nodes, count + nodes]
            self._tableau, self._reach = self.whole.on_rows(self._rows), self.whole.compliance[self._rows]

    def _solve_within(self, motions: Floats, ramp: Increment, report: Report, at_once: bool) -> None:
        nodes, start = self._nodes, ramp.start
        outside = np.isin(np.arange(len(start.status)), nodes, invert=True)
        change = changes(self.whole, motions, ramp)[0]

        def hear(within: Stretch) -> None:
            time, count = within.time, len(within.time)
            moved = within.force.reshape(count, -1) @ self._reach + within.motion @ motions.T
            offset = ramp.unloaded - (1 - time)[:, None, None] * change + moved.reshape(count, 2, -1)
            force, status = np.zeros_like(offset), np.full((count, len(outside)), OPEN)
            force[..., nodes], offset[..., nodes], status[:, nodes] = within.force, within.offset, within.status
            stretch, overlaps = (
                Stretch(time, force, offset, status, within.motion),
                offset[:, 0, outside].min(axis=1) < 0,
            )
            if valid := int(overlaps.argmax()) if overlaps.any() else count:
                report(stretch.only(np.s_[:valid]))
            if valid < count:
                raise _Outgrown(offset[-1, 0].clip(max=offset[valid, 0]))

        own = ContactState(start.force[:, nodes], start.offset[:, nodes], start.status[nodes], start.motion)
        within = Increment(own, ramp.unloaded[:, nodes], ramp.load, ramp.friction[nodes])
        solve_ramp(self._tableau, motions[self._rows], within, hear, at_once)


def _nearest(gap: Floats, share: float) -> Ints:
    """The nodes with no gap, and that share more."""
    closed = int((gap <= 0).sum())
    return np.argsort(gap, kind="stable")[: closed + round(share * max(closed, FEWEST))]
