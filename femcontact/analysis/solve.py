"""From a case and its mesh to a Solution."""

from dataclasses import replace

from threadpoolctl import threadpool_limits

from femcontact.analysis import caveats
from femcontact.analysis.cycles import History, Progress
from femcontact.analysis.elastic import ElasticSystem
from femcontact.analysis.model import Model
from femcontact.analysis.peaks import find_peaks
from femcontact.analysis.plastic import PlasticSystem
from femcontact.analysis.readout import Readout
from femcontact.analysis.reshape import profiles, reshape
from femcontact.analysis.solution import Solution
from femcontact.case.model import Case
from femcontact.mesh.mesh import Mesh


def solve_on_mesh(case: Case, mesh: Mesh, progress: Progress) -> Solution:
    # The dense matrices are small, and numpy's and scipy's thread pools would only compete for the cores.
    with threadpool_limits(limits=1, user_api="blas"):
        progress("assembling", 0)
        model = Model(case, mesh)
        progress("factoring", 0)
        can_yield = any(material.hardening for material in model.solid.materials)
        system = PlasticSystem(model) if can_yield else ElasticSystem(model, model.interface.clearance)
        history, reshaping = History(system, progress), None
        if case.reshape:
            reshape(history, case.reshape.cycles)
            if not history.stall:
                history, reshaping = History(ElasticSystem(model, history.state.contact.offset[0]), progress), history
        history.run(case.solver.cycles)
        progress("recovering stresses", 0)
        return _solution(history, reshaping)


def _solution(history: History, reshaping: History | None) -> Solution:
    model, reached = history.system.model, history.steps | history.cycle
    readout = Readout(model, list(reached.values()))
    fields = {name: history.system.fields(state) for name, state in reached.items()}
    if reshaping:
        left = reshaping.system.fields(reshaping.state).plastic_strain
        fields = {name: replace(each, plastic_strain=left) for name, each in fields.items()}
    states = {name: readout.state(reached[name], fields[name]) for name in reached}

    warnings = [
        *caveats.about_cycle(history),
        *caveats.about_yielding(reshaping or history),
        *caveats.about_deformation(model, states),
    ]
    peaks = {}
    if not history.stall:
        for name, trace in model.traces.items():
            judged = {state: states[state] for state in history.cycle or history.steps}
            peaks[name] = find_peaks(trace.nodes, {key: state.contacts[name] for key, state in judged.items()})
            warnings += caveats.about_contact(model, name, list(judged.values()), peaks[name])
    return Solution(
        mesh=model.solid.mesh,
        body=model.solid.body,
        states=states,
        contacts=peaks,
        surfaces={name: trace.nodes for name, trace in model.traces.items()},
        profiles=profiles(reshaping, readout) if reshaping else {},
        cycles=history.cycles,
        increments=history.increments + (reshaping.increments if reshaping else 0),
        steady=history.steady if model.case.cycle else None,
        warnings=warnings,
        failure=caveats.failure(model, history.stall, history.stage) if history.stall else None,
    )
