"""From a case and its mesh to a Solution."""

from threadpoolctl import threadpool_limits

from femcontact.analysis import caveats
from femcontact.analysis.cycles import History, Progress, run_path
from femcontact.analysis.elastic import ElasticSystem
from femcontact.analysis.model import Model
from femcontact.analysis.peaks import find_peaks
from femcontact.analysis.readout import Readout
from femcontact.analysis.solution import Solution
from femcontact.case.model import Case
from femcontact.mesh.mesh import Mesh


def solve_on_mesh(case: Case, mesh: Mesh, progress: Progress) -> Solution:
    # The dense matrices are small, and numpy's and scipy's thread pools would only compete for the cores.
    with threadpool_limits(limits=1, user_api="blas"):
        progress("assembling", 0)
        model = Model(case, mesh)
        progress("factoring", 0)
        system = ElasticSystem(model)
        history = run_path(system, progress)
        progress("recovering stresses", 0)
        return _solution(system, history)


def _solution(system: ElasticSystem, history: History) -> Solution:
    model, reached = system.model, history.steps | history.cycle
    readout = Readout(model, list(reached.values()))
    displacements = list(system.displacements(list(reached.values()))) if reached else []
    states = {name: readout.state(reached[name], moved) for name, moved in zip(reached, displacements, strict=True)}

    peaks, warnings = {}, [*caveats.about_cycle(history), *caveats.about_deformation(model, history, states)]
    if not history.stall:
        for name, trace in readout.traces.items():
            judged = {state: states[state].contacts[name] for state in history.cycle or history.steps}
            peaks[name] = find_peaks(trace.nodes, judged)
            warnings += caveats.about_contact(model, name, list(judged.values()), peaks[name])
    return Solution(
        mesh=model.solid.mesh,
        body=model.solid.body,
        states=states,
        contacts=peaks,
        surfaces={name: trace.nodes for name, trace in readout.traces.items()},
        cycles=history.cycles,
        increments=history.increments,
        steady=history.steady if model.case.cycle else None,
        warnings=warnings,
        failure=caveats.failure(model, history.stall, history.cycles) if history.stall else None,
    )
