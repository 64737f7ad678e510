"""σx,max and σeq,a along a contact."""

from itertools import combinations

import numpy as np

from femcontact.analysis.solution import ContactPeaks, ContactValues
from femcontact.arrays import Ints
from femcontact.fem.materials import von_mises


def find_peaks(nodes: Ints, states: dict[str, ContactValues]) -> ContactPeaks:
    values = list(states.values())
    points = list(zip(values[0].x.tolist(), values[0].y.tolist(), strict=True))
    sigma_x = np.array([each.sigma_x for each in values])
    state, node = np.unravel_index(sigma_x.argmax(), sigma_x.shape)
    amplitude = np.zeros(len(nodes))
    for one, other in combinations(values, 2):
        amplitude = np.maximum(amplitude, von_mises((one.stress - other.stress) / 2))
    return ContactPeaks(
        nodes=nodes,
        sigma_eq_a=amplitude,
        sigma_x_max=float(sigma_x[state, node]),
        sigma_x_max_at=points[node],
        sigma_x_max_state=list(states)[state],
        sigma_eq_a_max=float(amplitude.max()),
        sigma_eq_a_max_at=points[amplitude.argmax()],
        worn_volume=0.0,
    )
