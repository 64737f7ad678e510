"""The rigid motions of bodies that only contact holds. Each motion is of about unit displacement."""

from typing import NamedTuple

import numpy as np

from femcontact.arrays import Floats

NO_EFFECT = 1e-5  # a motion that changes gaps and slips by less than this is idle
NO_STIFFNESS = 1e-11  # of a node's stiffness: a motion with less is not held


class MotionLoad(NamedTuple):
    force: Floats  # on each motion
    scale: float  # the size of all the loads
    negligible: Floats  # what may be left on each motion if nothing can resist it


def resisted_motions(motions: Floats, friction: Floats) -> Floats:
    """An orthonormal basis of the motions that contact could resist. The idle ones stay where they are."""
    acting = motions[np.concatenate([np.ones(len(friction), bool), friction > 0])]
    effect, directions = np.linalg.eigh(acting.T @ acting)
    return directions[:, effect > NO_EFFECT**2]


def balance(force: Floats, stiffness: Floats, node_stiffness: float) -> tuple[Floats, Floats]:
    """The amounts of motion that balance `force`, and what is left of it on motions that have no stiffness."""
    left, strength, right = np.linalg.svd(stiffness)
    firm = strength > NO_STIFFNESS * strength.max(initial=node_stiffness)
    drift = np.zeros(len(force))
    if not firm.all():
        loose = right[~firm].T
        drift = loose @ np.linalg.lstsq(left[:, ~firm].T @ loose, left[:, ~firm].T @ force)[0]
    return right[firm].T @ (left[:, firm].T @ (force - drift) / strength[firm]), drift
