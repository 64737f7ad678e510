"""A node's status under Signorini's and Coulomb's laws, and the state of all nodes."""

from dataclasses import dataclass

import numpy as np

from femcontact.arrays import Floats, Ints

# A slipping node's status is the sign of its slip rate. A closed node without friction counts as FORWARD.
BACKWARD, STICK, FORWARD, OPEN = -1, 0, 1, 2


@dataclass(frozen=True)
class ContactState:
    force: Floats  # (normal or shear, node)
    offset: Floats  # (gap or slip, node)
    status: Ints
    motion: Floats  # the amount of each free rigid motion

    @classmethod
    def at_rest(cls, gap: Floats, motions: int) -> "ContactState":
        status = np.where(gap > 0, OPEN, STICK)
        return cls(np.zeros((2, len(gap))), np.array([gap, 0 * gap]), status, np.zeros(motions))
