"""Doubts about the whole model on its load path: a cycle that does not settle, and strains that are not small."""

from collections.abc import Iterator

import numpy as np

from femcontact.analysis.cycles import History
from femcontact.analysis.model import Model
from femcontact.analysis.solution import Harmonics, State
from femcontact.arrays import Floats
from femcontact.errors import place
from femcontact.fem.materials import von_mises
from femcontact.fem.plasticity import plastic_magnitude
from femcontact.mesh.outline import as_complex

STILL_YIELDING = 1e-4  # plastic strain in a cycle
LARGE = 0.05  # strain, or rotation in radians


def about_cycle(history: History) -> Iterator[str]:
    if not history.cycles or history.stall:
        return
    if history.change is None:
        yield "one cycle cannot show that the response is steady; remove `solver.cycles` to repeat it until it is"
    elif not history.steady:
        yield (
            f"the response is not steady after {history.cycles} cycles: the last one still changed "
            f"tractions or stresses by {history.change:.2%}; raise `solver.cycles`"
        )
    elif history.creep > 0.02 and history.system.model.path.rotating:
        yield "the joint creeps as it rotates: the stresses are steady, but `slip` and the displacements keep growing"
    elif history.creep > 0.02:
        yield (
            f"the joint ratchets: the stresses repeat, but each cycle adds {history.creep:.0%} of its "
            "slip range for good, so `slip` and the displacements depend on the number of cycles"
        )


def about_harmonics(model: Model, harmonics: Harmonics | None) -> Iterator[str]:
    if harmonics and (harmonics.change or 0) > model.case.solver.harmonic_tolerance:
        yield (
            f"the contacts' peaks still changed by {harmonics.change:.1%} from {harmonics.highest // 2} to "
            f"{harmonics.highest} harmonics; set `solver.harmonics` higher"
        )


def about_yielding(history: History) -> Iterator[str]:
    model, start, end = history.system.model, history.cycle_start.yielded, history.state.yielded
    if not (start and end):
        if model.case.reshape:
            yield "`reshape` has no effect, since no body's material has `hardening`"
        return

    def peak(values: list[Floats]) -> tuple[float, str]:
        part, own = max(zip(model.solid.parts, values, strict=True), key=lambda each: each[1].max())
        where = place(part.position.reshape(-1, 2)[own.argmax()])
        return own.max(), f"near {where} in body '{model.solid.names[part.body]}'"

    reached = [state.yielded for state in (*history.steps.values(), *history.cycle.values()) if state.yielded]
    strain, where = max(peak([plastic_magnitude(own) for own in each.history]) for each in (*reached, end))
    if strain > LARGE:
        yield f"plastic strain reaches {strain:.0%} {where}, beyond small-strain theory; results there are rough"
    added, where = peak(
        [new - old for old, new in zip(start.fields.plastic_strain, end.fields.plastic_strain, strict=True)]
    )
    if history.cycles > 1 and added > STILL_YIELDING and not model.case.reshape:
        yield f"the last cycle still adds {added:.2%} of plastic strain {where}: low-cycle fatigue or ratcheting"


def about_deformation(model: Model, states: dict[str, State]) -> Iterator[str]:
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


def about_letting_go(model: Model, states: dict[str, State]) -> Iterator[str]:
    """As the last force fades, the least of it decides where a body that only friction locates is left."""
    loaded = [any(each.pressure.any() for each in state.contacts.values()) for state in states.values()]
    sliding = np.linalg.norm(
        model.motions[len(model.interface.area) :] * (model.interface.friction > 0)[:, None], axis=0
    )
    several = len(model.traces) > 1 and sliding.max(initial=0) > 0.1
    for number, name in enumerate(states if several else ()):
        again = any(loaded[number:]) or any(step.name == name for step in model.case.cycle)
        if not loaded[number] and any(loaded[:number]) and again:
            body, _ = model.free.describe(np.eye(len(sliding))[sliding.argmax()])
            yield (
                f"no contact carries load in '{name}', so nothing decides where a loose body such as '{body}' comes "
                "to rest, and the states after it are one answer of many; keep a little load on, or add a support"
            )
            return
