"""Doubts about one contact: too coarse a mesh, too long a slip, too short a group."""

from collections.abc import Iterator

import numpy as np

from femcontact.analysis.model import Model
from femcontact.analysis.peaks import PEAKS, fall, nodes_per_element
from femcontact.analysis.solution import ContactPeaks, ContactValues, State
from femcontact.arrays import Bools, Floats
from femcontact.errors import place

LONG_SLIP = 0.05  # of the length in contact
FEW_NODES = 10
NO_LOAD = 1e-9  # of the largest stress, as a mean pressure
SHARP_PEAK = 0.04  # of the peak: its mean fall over one element on either side


def about_contact(model: Model, name: str, judged: list[State], peaks: ContactPeaks) -> Iterator[str]:
    states = [section.contacts[name] for state in judged for section in state._sections]
    closed = np.array([values.status != "open" for values in states])
    if not closed.any():
        area = model.interface.area[model.interface.span[name]].sum()
        rounding = NO_LOAD * area * max(abs(state.stress).max() for state in judged)
        if any(abs(values.force).max() > rounding for values in states):
            yield f"contact '{name}' touches between the nodes of its `surface`; refine it, or swap the two sides"
        else:
            when = " in the cycle" if model.case.cycle else ""
            yield f"contact '{name}' never carries load{when}; `femcontact check` shows its gap"
        return
    if (most := closed.sum(axis=1).max()) < min(FEW_NODES, closed.shape[1]):
        yield f"contact '{name}' touches at no more than {most} nodes, so its stresses depend on the mesh; refine it"
    else:
        for peak, symbol in PEAKS.items():
            yield from _about_peak(model, name, symbol, getattr(peaks, peak), states)

    spacing = np.hypot(np.diff(states[0].x), np.diff(states[0].y))
    length = max(((closed[:, 1:] * 1.0 + closed[:, :-1]) / 2 @ spacing).max(), spacing.min())
    slip = abs(np.array([values.slip for values in states])[closed]).max()
    if model.case.wear and any(shares := model.case.contacts[name]._wear_shares):
        # The gap follows the slip over one worn side, but of two scars only their mean slope.
        slip, length = slip * (min(shares) > 0), spacing @ closed.max(axis=0)[1:]
    if slip > LONG_SLIP * length:
        yield (
            f"contact '{name}' slips by {slip:.3g} over a contact {length:.3g} long, but its surfaces stay "
            "paired as they were meshed; positions along it are uncertain by that slip"
        )
    yield from _about_fit(model, name, closed.max(axis=0), peaks)
    yield from _about_rolling(model, name, judged, length)
    yield from _about_extent(model, name, states)


def _about_fit(model: Model, name: str, touching: Bools, peaks: ContactPeaks) -> Iterator[str]:
    """A node at either end may lie on a plane of symmetry, where it cannot slip."""
    is_fit = model.solid.axisymmetric and model.interface.interference[model.interface.span[name]].any()
    if is_fit and touching.sum() > 2 and peaks.slip_range[touching][1:-1].all():
        yield f"the fit of contact '{name}' has come loose: it slips over its whole length, so nothing locates the hub"


def _about_rolling(model: Model, name: str, states: list[State], length: float) -> Iterator[str]:
    """Balance is taken on the meshed shape, so a loose body's loads keep their lever arms as it turns."""
    solid, free, sides = model.solid, model.free, model.interface.pairs[name].sides
    travel = np.max(
        [abs(free.turning @ (free.means.T @ state.displacement[:, :2].ravel())) for state in states], axis=0
    )
    cells = solid.outline.cell[np.r_[sides.surface, sides.counterface]]
    cell = cells[travel[solid.mesh.piece[cells]].argmax()]
    if travel[solid.mesh.piece[cell]] > LONG_SLIP * length:
        yield (
            f"body '{solid.names[solid.body[cell]]}' rolls or rocks on contact '{name}', which small-displacement "
            "theory falsely resists: the forces may be wrong, and the real body may roll away. Stop its rotation "
            "with a support"
        )


def _about_peak(model: Model, name: str, symbol: str, values: Floats, states: list[ContactValues]) -> Iterator[str]:
    """A peak that has fallen off one element further on sits on a cusp or a singularity."""
    outline, surface = model.solid.outline, model.interface.pairs[name].sides.surface
    node, drop = values.argmax(), fall(values, nodes_per_element(model, name))
    noise = 0.05 * np.median([np.median(each.pressure[each.pressure > 0]) for each in states if each.pressure.any()])
    if values[node] <= noise or drop <= SHARP_PEAK:
        return
    where = place((states[0].x[node], states[0].y[node]))
    goes_on = {0: not outline.corner[surface[0], 0], len(values) - 1: not outline.corner[surface[-1], 1]}
    if goes_on.get(int(node)) and all(each.status[node] == "open" for each in states):
        yield f"{symbol} of contact '{name}' is still rising where its `surface` ends, at {where}; extend the group"
    else:
        cure = "`mesh.refine` resolves it"
        if model.case.wear:
            cure = "smaller elements there resolve it (`mesh.refine` sees only the unworn contact)"
        yield (
            f"{symbol} of contact '{name}' depends on the mesh: it falls by {drop:.0%} within one "
            f"element of {where}. At a sharp edge it grows without limit; elsewhere {cure}"
        )


def _about_extent(model: Model, name: str, states: list[ContactValues]) -> Iterator[str]:
    """Contact that runs up to where a group ends, while both bodies go on, has been cut short."""
    outline, pairs = model.solid.outline, model.interface.pairs
    in_contact = np.concatenate([np.r_[pair.sides.surface, pair.sides.counterface] for pair in pairs.values()])
    sides, points = pairs[name].sides, states[0].x + 1j * states[0].y
    corners = outline.points[outline.corner & np.isin(outline.all, np.r_[sides.surface, sides.counterface])[:, None]]
    loaded = points[np.any([values.status != "open" for values in states], axis=0)]
    for key, edges in (("surface", sides.surface), ("counterface", sides.counterface)):
        for slot, beyond in enumerate((outline.before, outline.after)):
            for edge in edges[~np.isin(beyond[edges], in_contact) & ~outline.corner[edges, slot]]:
                end, reach = outline.points[edge, slot], 0.45 * abs(outline.chord[edge])
                if abs(loaded - end).min() < reach < abs(corners - end).min(initial=np.inf):
                    yield (
                        f"contact '{name}' reaches the end of its `{key}` at {place((end.real, end.imag))}, "
                        "and beyond it the bodies may pass through each other; extend the group"
                    )
                    return
