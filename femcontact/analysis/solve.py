"""From a case and its mesh to a Solution."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from femcontact.analysis.bending import BendingSystem
from femcontact.analysis.cracks.assess import check_cracks, with_cracks
from femcontact.analysis.cycles import History, Progress
from femcontact.analysis.doubts.contact import about_contact
from femcontact.analysis.doubts.path import (
    about_cycle,
    about_deformation,
    about_harmonics,
    about_letting_go,
    about_yielding,
)
from femcontact.analysis.doubts.springs import about_springs
from femcontact.analysis.doubts.units import about_units
from femcontact.analysis.elastic import ElasticSystem
from femcontact.analysis.failure import describe_failure
from femcontact.analysis.harmonics import resolve
from femcontact.analysis.initiation.assess import check_initiation, with_initiation
from femcontact.analysis.long_contact import LongContactSystem, about_long_contact, is_long
from femcontact.analysis.loops import find_loops
from femcontact.analysis.model import Model
from femcontact.analysis.peaks import find_peaks
from femcontact.analysis.phases import run_phases, without_handover
from femcontact.analysis.plastic import PlasticSystem
from femcontact.analysis.readout import Readout
from femcontact.analysis.reshape import profiles, reshape, reshaped
from femcontact.analysis.solution import Harmonics, Solution, State
from femcontact.analysis.system import System
from femcontact.analysis.wear.doubts import about_mesh, about_wear
from femcontact.analysis.wear.loop import Outcome, Wearing
from femcontact.analysis.wear.profiles import with_profiles
from femcontact.case.model import Case
from femcontact.mesh.mesh import Mesh

_LIBRARIES = ThreadpoolController()  # found once: the search takes as long as a small solve


class _Unworn(NamedTuple):
    history: History
    readout: Readout
    earlier: dict[str, State]  # under other supports than those of `history`
    reshaping: History | None = None
    harmonics: Harmonics | None = None


def solve_on_mesh(case: Case, mesh: Mesh, progress: Progress, checkpoint: Path | None = None) -> Solution:
    # The dense matrices are small, and numpy's and scipy's thread pools would only compete for the cores.
    with _LIBRARIES.limit(limits=1, user_api="blas"):
        progress("assembling", 0)
        model = with_profiles(Model(case, mesh))
        check_initiation(model)
        check_cracks(model)
        progress("factoring", 0)
        unworn = _solve_unworn(model, progress)
        history, readout, worn = unworn.history, unworn.readout, None
        progress("recovering stresses", 0)
        wears = case.wear and not history.stall
        states = unworn.earlier | readout.states(history.steps if wears else history.steps | history.cycle)
        before = readout.states(history.cycle) if wears and case.initiation else {}
        if wears:
            worn = Wearing(history, readout, progress, checkpoint).run()
            history = worn.history
            states |= readout.states(history.cycle)
        states = {name: without_handover(state) for name, state in states.items()}
        solution = _solution(history, states, unworn, worn)
        return solution if solution.failure else with_cracks(model, with_initiation(model, solution, before))


def _solve_unworn(model: Model, progress: Progress) -> _Unworn:
    case = model.case
    if case._bending:
        readout = Readout(bending := BendingSystem(model))
        history, harmonics = resolve(bending, readout, progress)
        return _Unworn(history, readout, {}, harmonics=harmonics)

    if not case.reshape:
        history, earlier = run_phases(model, _system_of, progress)
        return _Unworn(history, Readout(history.system), earlier)

    reshape(reshaping := History(_system_of(model), progress), case.reshape.cycles)
    if reshaping.stall:
        return _Unworn(reshaping, Readout(reshaping.system), {})
    history = History(ElasticSystem(reshaped(reshaping)), progress)
    history.run(case.solver.cycles)
    left = reshaping.system.fields([reshaping.state])[0][0].plastic_strain
    return _Unworn(history, Readout(history.system, left), {}, reshaping)


def _system_of(model: Model) -> System:
    if any(material.hardening for material in model.solid.materials):
        return PlasticSystem(model)
    return LongContactSystem(model) if is_long(model) else ElasticSystem(model)


def _solution(history: History, states: dict[str, State], unworn: _Unworn, worn: Outcome | None) -> Solution:
    model, reshaping = history.system.model, unworn.reshaping
    failure = describe_failure(history) if history.stall else worn.failure if worn else None
    warnings = [
        *about_units(model.case, model.drawn.mesh),
        *about_cycle(history),
        *about_harmonics(model, unworn.harmonics),
        *about_yielding(reshaping or history),
        *about_deformation(model, states),
        *about_letting_go(model, states),
        *about_springs(model, states),
        *about_long_contact(history.system),
        *about_mesh(model),
        *(about_wear(model, worn) if worn else ()),
    ]
    peaks, judged = {}, {state: states[state] for state in history.cycle or states}
    for name in () if failure else model.traces:
        around = {key: [section.contacts[name] for section in state._sections] for key, state in judged.items()}
        peaks[name] = find_peaks(model, name, around)
        warnings += about_contact(model, name, list(judged.values()), peaks[name])
    return Solution(
        mesh=model.drawn.mesh,
        body=model.solid.body,
        states=states,
        contacts=peaks,
        surfaces={name: trace.nodes for name, trace in model.traces.items()},
        profiles=profiles(reshaping) if reshaping else {},
        wear=worn.wear if worn else None,
        harmonics=unworn.harmonics,
        cycles=history.cycles,
        increments=history.increments + (reshaping.increments if reshaping else 0),
        steady=history.steady if model.case.cycle else None,
        warnings=warnings,
        failure=failure,
        loops={} if failure else find_loops(history),
        stress_cycle=np.array([each.stress for each in model.path.moments([s._sections for s in judged.values()])]),
    )
