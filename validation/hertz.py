"""What the line and the point contact share: the probes, the errors and the panels.

The closed forms are for half-spaces. A lighter load makes the contact smaller beside the same bodies,
so the studies set its size, a, and work out the force.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

import femcontact as fc
from femcontact.arrays import Floats
from femcontact.reference import HertzLine, HertzPoint
from validation.findings import Convergence, Curve, Goal, Profile, Series
from validation.measures import curve_misfit, misfit
from validation.samples import material_of

DIVISIONS = (8, 16, 32, 64)  # a/h
SHOWN = 32  # in the profiles, and wherever something other than the mesh varies

# In units of a. The stress is read down the axis, and along a line through the peak of sxy.
REACH = 1.1
AXIS = np.linspace(0.1, 2, 20)
ACROSS, ACROSS_DEPTH = np.linspace(0.1, 2, 20), 0.5
PROBE_X = np.r_[np.zeros_like(AXIS), ACROSS]
PROBE_DEPTH = np.r_[AXIS, np.full_like(ACROSS, ACROSS_DEPTH)]


def mesh_parameters(a: float, divisions: int, order: int) -> dict[str, float]:
    """The growth shrinks with h, so that the whole mesh is refined, and not just the surface."""
    return {"h": a / divisions, "fine": 1.12 * a, "growth": 4 / divisions, "order": order}


def probes(body: str, a: float) -> dict[str, Any]:
    points = a * np.c_[PROBE_X, -PROBE_DEPTH]
    return {str(number): {"body": body, "at": point} for number, point in enumerate(points.tolist())}


@dataclass(frozen=True)
class Comparison:
    """A solved contact in its only state, beside the closed form. `span` is in units of `a`."""

    result: fc.Result
    exact: HertzLine | HertzPoint
    a: float
    span: tuple[float, float]

    def pressure_error(self) -> float:
        return curve_misfit(*self._pressure(), self._exact_pressure, self.span)

    def stress_error(self) -> float:
        return misfit(self._stress(), self._exact_stress(PROBE_X, PROBE_DEPTH))

    def profiles(self, symbol: str) -> list[Profile]:
        x, pressure = self._pressure()
        shown, smooth = abs(x) <= REACH, np.linspace(*self.span, 1000)
        on_axis, across = np.split(self._stress(), [len(AXIS)], axis=1)
        line = np.linspace(0, 2, 200)
        exact_on_axis, exact_across = self._exact_stress(0 * line, line), self._exact_stress(line, ACROSS_DEPTH)
        surface = Curve("computed", (x[shown], pressure[shown]), (smooth, self._exact_pressure(smooth)))
        names = {"sxx": 0, "syy": 1, "sxy": 3}
        down = [Curve(name, (AXIS, on_axis[i]), (line, exact_on_axis[i])) for name, i in names.items() if name != "sxy"]
        along = [Curve(name, (ACROSS, across[i]), (line, exact_across[i])) for name, i in names.items()]
        return [
            Profile(f"{symbol} / a", "pressure / p₀", [surface]),
            Profile("depth / a, on the axis", "stress / p₀", down),
            Profile(f"{symbol} / a, at a depth of {ACROSS_DEPTH} a", "stress / p₀", along),
        ]

    def _pressure(self) -> tuple[Floats, Floats]:
        (state,) = self.result.states.values()
        (contact,) = state.contacts.values()
        return contact.x / self.a, contact.pressure / self.exact.peak_pressure

    def _exact_pressure(self, x: Floats) -> Floats:
        return self.exact.pressure(self.a * x) / self.exact.peak_pressure

    def _stress(self) -> Floats:
        (state,) = self.result.states.values()
        return np.array([(p.sxx, p.syy, p.szz, p.sxy) for p in state.probes.values()]).T / self.exact.peak_pressure

    def _exact_stress(self, x: Floats, depth: Floats | float) -> Floats:
        stress = self.exact.stress(self.a * x, self.a * depth, material_of(self.result.case).poisson)
        return np.array(stress) / self.exact.peak_pressure


def finite_size(
    solve: Callable[[int, int, float], fc.Result],
    ratios: Floats,
    quantity: str,
    error: Callable[[fc.Result], float],
    tolerance: float,
    coarse: bool,
) -> Convergence:
    """The error against a/R on one quadratic mesh: the part that refinement cannot remove."""
    used, divisions = (ratios[:2], SHOWN // 2) if coarse else (ratios, SHOWN)
    errors = np.array([error(solve(divisions, 2, float(ratio))) for ratio in used])
    goal = Goal(tolerance, 1).coarsened(used[-1] / ratios[-1])
    return Convergence(f"{quantity}, finite bodies", "a / R", [Series("quadratic", used, errors, goal)])
