"""The reasons to doubt a solution, or why there is none, in the user's words."""

from collections.abc import Iterator

import numpy as np

from femcontact.analysis.cycles import History
from femcontact.analysis.increments import Stalled
from femcontact.analysis.model import Model
from femcontact.analysis.solution import ContactPeaks, ContactValues, State
from femcontact.arrays import Floats
from femcontact.errors import place
from femcontact.fem.materials import von_mises
from femcontact.mesh.outline import as_complex

LONG_SLIP = 0.05  # of the length in contact
FEW_NODES = 10
SHARP_PEAK = 0.05  # of the peak: its fall over one element
LARGE = 0.05  # strain, or rotation in radians


def failure(model: Model, stall: Stalled, cycle: int) -> str:
    reached = zip(model.case.loads, stall.reached.factors, stall.leg.target, strict=False)
    factors = ", ".join(
        f"{name} = {round(now, 9) + 0.0:.4g} of {goal:.4g}" for name, now, goal in reached if now or goal
    )
    leg = "the fit" if stall.leg.name is None else f"'{stall.leg.name}'" + (f" in cycle {cycle}" if cycle else "")
    where = f"{stall.fraction:.1%} of the way to {leg}" + (f" (load factors reached: {factors})" if factors else "")
    if stall.cause.motion is None:
        return f"{stall.cause} at {where}"
    body, direction = model.free.describe(stall.cause.motion, signed=True)
    return (
        f"nothing holds body '{body}' in {direction} beyond {where}: it slides or lifts off. "
        "Lower the load, add a support, or move the body with a `displacement` load"
    )


def about_cycle(history: History) -> Iterator[str]:
    if not history.cycles or history.stall:
        return
    if history.change is None:
        yield "one cycle cannot show that the response is steady; remove `solver.cycles` to repeat it until it is"
    elif not history.steady:
        yield (
            f"the response is not steady after {history.cycles} cycles: the last one still changed the "
            f"tractions by {history.change:.2%} of the pressure; raise `solver.cycles`"
        )
    elif history.creep > 0.02:
        yield (
            f"the joint ratchets: the stresses repeat, but each cycle adds {history.creep:.0%} of its "
            "slip range for good, so `slip` and the displacements depend on the number of cycles"
        )


def about_deformation(model: Model, history: History, states: dict[str, State]) -> Iterator[str]:
    young = np.zeros(len(model.solid.mesh.points))
    for part in model.solid.parts:
        young[part.nodes] = model.solid.materials[part.body].young
    strain = max((np.quantile(von_mises(state.stress) / young, 0.99) for state in states.values()), default=0)
    if strain > LARGE:
        yield f"strains reach {strain:.0%}, beyond small-strain theory; check that E and the loads share their units"
    outline = model.solid.outline
    for name, state in states.items():
        moved = as_complex(state.displacement)[outline.nodes]
        turn = abs(((moved[:, 1] - moved[:, 0]) / outline.chord).imag)
        if strain <= LARGE < np.quantile(turn, 0.9):
            body = model.solid.names[model.solid.body[outline.cell[turn.argmax()]]]
            yield f"body '{body}' turns by {np.quantile(turn, 0.9):.2g} rad in '{name}', but rotations must be small"
            return


def about_contact(model: Model, name: str, states: list[ContactValues], peaks: ContactPeaks | None) -> Iterator[str]:
    closed = np.array([values.status != "open" for values in states])
    if not closed.any():
        if any(abs(values.force).max() > 0 for values in states):
            yield f"contact '{name}' touches between the nodes of its `surface`; refine it, or swap the two sides"
        else:
            yield f"contact '{name}' never carries load; `femcontact check` shows its gap"
        return
    if (most := closed.sum(axis=1).max()) < min(FEW_NODES, closed.shape[1]):
        yield f"contact '{name}' touches at no more than {most} nodes, so its stresses depend on the mesh; refine it"
    elif peaks:
        yield from _about_peak(model, name, "σx,max", np.max([values.sigma_x for values in states], axis=0), states)
        yield from _about_peak(model, name, "σeq,a", peaks.sigma_eq_a, states)

    spacing = np.hypot(np.diff(states[0].x), np.diff(states[0].y))
    length = max(((closed[:, 1:] * 1.0 + closed[:, :-1]) / 2 @ spacing).max(), spacing.min())
    slip = abs(np.array([values.slip for values in states])[closed]).max()
    if slip > LONG_SLIP * length:
        yield (
            f"contact '{name}' slips by {slip:.3g} over a contact {length:.3g} long, but its surfaces stay "
            "paired as they were meshed; positions along it are uncertain by that slip"
        )
    yield from _about_extent(model, name, states)


def _about_peak(model: Model, name: str, symbol: str, values: Floats, states: list[ContactValues]) -> Iterator[str]:
    """A peak that has fallen off one element further on sits on a cusp or a singularity."""
    outline, surface = model.solid.outline, model.interface.pairs[name].sides.surface
    node, reach = values.argmax(), 1 + int(outline.quadratic[surface].any())
    fall = values[node] - values[max(node - reach, 0) : node + reach + 1].min()
    noise = 0.05 * np.median([np.median(each.pressure[each.pressure > 0]) for each in states if each.pressure.any()])
    if values[node] <= noise or fall <= SHARP_PEAK * values[node]:
        return
    where = place((states[0].x[node], states[0].y[node]))
    if node in (0, len(values) - 1) and all(each.status[node] == "open" for each in states):
        yield f"{symbol} of contact '{name}' is still rising where its `surface` ends, at {where}; extend the group"
    else:
        yield (
            f"{symbol} of contact '{name}' depends on the mesh: it falls by {fall / values[node]:.0%} within one "
            f"element of {where}. Refine there; at a sharp edge it grows without limit"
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
