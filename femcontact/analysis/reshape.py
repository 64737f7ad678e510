"""Letting the surfaces yield into their shape, and taking that shape as free of stress (Kondo et al. 2007).

Strains are small, so the new shape matters only through the gaps. Those are kept as the mortar constraints
measure them, which leaves the pressure as smooth as it was while the surfaces yielded.
"""

import numpy as np

from femcontact.analysis.cycles import History
from femcontact.analysis.path import Leg
from femcontact.analysis.readout import Readout
from femcontact.analysis.solution import Profile


def reshape(history: History, cycles: int) -> None:
    """Leave `history` unloaded after that many cycles."""
    history.run(cycles)
    path = history.system.model.path
    last = (path.later_cycles or path.steps)[-1]
    history.follow(Leg(None, np.zeros_like(last.target), last.friction), "no load, after reshaping", {})


def profiles(history: History, readout: Readout) -> dict[str, Profile]:
    system = history.system
    before, after = (readout.state(state, system.fields(state)) for state in (system.at_rest(), history.state))
    found = {}
    for name, trace in system.model.traces.items():
        old, (ux, uy) = before.contacts[name], after.displacement[trace.nodes].T
        found[name] = Profile(old.x, old.y, old.gap, old.x + ux, old.y + uy, after.contacts[name].gap)
    return found
