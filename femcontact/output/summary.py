"""The content of `summary.json`."""

from dataclasses import asdict
from typing import Any

from femcontact.analysis.solution import ContactPeaks, State
from femcontact.case.model import FORMAT
from femcontact.joints import joint
from femcontact.output.record import Record


def summarise(record: Record) -> dict[str, Any]:
    solution = record.solution
    return {
        "format": FORMAT,
        "title": record.title,
        "failure": solution.failure,
        "warnings": record.warnings,
        "findings": record.findings,
        "notes": record.assessment.notes,
        "assumed": joint.assumed(record.case),
        "mesh": {"nodes": len(solution.mesh.points), "elements": solution.mesh.cell_count},
        "seconds": dict(record.seconds),
        "solver": {"cycles": solution.cycles, "steady": solution.steady, "increments": solution.increments},
        "contacts": {name: _peaks(peaks) for name, peaks in solution.contacts.items()},
        "states": {name: _state(state) for name, state in solution.states.items()},
    }


def _peaks(peaks: ContactPeaks) -> dict[str, Any]:
    return {
        "sigma_x_max": peaks.sigma_x_max,
        "sigma_x_max_at": list(peaks.sigma_x_max_at),
        "sigma_x_max_state": peaks.sigma_x_max_state,
        "sigma_eq_a_max": peaks.sigma_eq_a_max,
        "sigma_eq_a_max_at": list(peaks.sigma_eq_a_max_at),
        "worn_volume": peaks.worn_volume,
    }


def _state(state: State) -> dict[str, Any]:
    reactions = {name: {"force": force.tolist()} for name, force in state.load_reactions.items()}
    return {
        "loads": {name: {"factor": factor} | reactions.get(name, {}) for name, factor in state.factors.items()},
        "probes": {name: asdict(values) for name, values in state.probes.items()},
        "contacts": {
            name: {"force": values.force.tolist(), "pressure_max": float(values.pressure.max())}
            for name, values in state.contacts.items()
        },
        "supports": {name: {"force": force.tolist()} for name, force in state.reactions.items()},
    }
