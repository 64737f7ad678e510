"""The steps, then the cycle until it is steady."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from femcontact.analysis.elastic import ElasticSystem, Equilibrium
from femcontact.analysis.increments import Stalled, follow
from femcontact.analysis.path import Leg
from femcontact.arrays import Floats
from femcontact.contact.status import OPEN

STEADY = 1e-3  # of the typical pressure: what all further cycles together may still change
MOST_CYCLES = 200

Progress = Callable[[str, float], None]


@dataclass
class History:
    steps: dict[str, Equilibrium] = field(default_factory=dict)
    cycle: dict[str, Equilibrium] = field(default_factory=dict)  # the last one
    cycles: int = 0
    increments: int = 0
    steady: bool = False
    change: float | None = None  # of the tractions over the last cycle; None if it did not close its loop
    creep: float = 0.0  # the slip that the last cycle left behind, as a share of the slip's range
    stall: Stalled | None = None


def run_path(system: ElasticSystem, progress: Progress) -> History:
    history, path, state = History(), system.model.path, system.at_rest()

    def run(leg: Leg, label: str, reached: dict[str, Equilibrium]) -> None:
        nonlocal state

        def report(fraction: float) -> None:
            history.increments += 1
            progress(label, fraction)

        state = follow(system, state, leg, report)
        if leg.name is not None:
            reached[leg.name] = state

    wanted = system.model.case.solver.cycles
    try:
        for leg in path.steps:
            run(leg, f"step '{leg.name}'" if leg.name else "the fit", history.steps)
        while path.first_cycle and history.cycles < (wanted or MOST_CYCLES) and (wanted or not history.steady):
            start, legs = state, path.later_cycles if history.cycles else path.first_cycle
            history.cycles += 1
            history.cycle = {}
            for leg in legs:
                run(leg, f"cycle {history.cycles}, '{leg.name}'", history.cycle)
            _judge(system, history, start)
    except Stalled as stall:
        history.stall, history.steady = stall, False
    return history


def _judge(system: ElasticSystem, history: History, start: Equilibrium) -> None:
    """A cycle that ends with the loads and tractions with which it began will repeat itself."""
    states = list(history.cycle.values())
    end, previous = states[-1], history.change
    if not np.array_equal(start.factors, end.factors):
        return
    history.change = change = _traction_change(system.model.interface.area, [start, *states])
    # The changes shrink about geometrically, and slowly so where a joint shakes down over many cycles.
    ratio = min(change / previous, 0.99) if previous else 0.99
    history.steady = change / (1 - ratio) <= STEADY

    slips = np.array([state.contact.offset[1] for state in (start, *states)])
    touching = np.any([state.contact.status != OPEN for state in states], axis=0) & (end.friction > 0)
    span = np.ptp(slips, axis=0)[touching].max(initial=0)
    significant = span > 1e-6 * abs(slips).max(initial=0)
    history.creep = float(abs(slips[-1] - slips[0])[touching].max() / span) if significant else 0.0


def _traction_change(area: Floats, states: list[Equilibrium]) -> float:
    """From the first state to the last, relative to the typical pressure or a node's own if that is more."""
    force = np.max([state.contact.force[0] for state in states], axis=0)
    if force.sum() <= 0:
        return 0.0
    typical = (force**2 / area).sum() / force.sum()
    change = abs(states[-1].contact.force - states[0].contact.force)
    return float((change / np.maximum(force, typical * area)).max())
