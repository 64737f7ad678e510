"""The grooved specimen's fatigue limit: the lower of its contact's and its root's."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from femcontact import fatigue
from femcontact.analysis.solution import Solution, State
from femcontact.arrays import Floats
from femcontact.case.model import Case
from femcontact.joints.assessment import Assessment, Chart, Finding
from femcontact.joints.search import crossing

# The mean σx,max of the seven calibrating tests, each at its own limit. validation/groove measures it again.
CRITICAL_STRESS = 502.0
CALIBRATION = {"friction": 0.7, "hardening": [(0, 911), (0.463, 1599.8)]}
BEYOND_ROOT = 1.5  # times the root limit: how far the search for the contact limit goes


class Trial(NamedTuple):
    """The specimen at one bending stress. The arrays run along the groove, and begin with its deepest point."""

    sigma_x_max: float
    amplitude: Floats
    mean: Floats


class Specimen:
    """Solves one specimen at whatever bending stresses the searches ask for, and remembers them."""

    def __init__(self, case: Case, solution: Solution, solve: Callable[[Case], Solution]) -> None:
        self._case, self._solve = case, solve
        self.nominal = float(np.ptp([state.factors["bend"] for state in _cycle(case, solution)])) / 2
        self.trials = {self.nominal: _trial(case, solution)}

    def at(self, stress: float) -> Trial | None:
        """None where there is no solution."""
        if stress not in self.trials:
            bend, scale = self._case.loads["bend"], stress / self.nominal
            scaled = {
                "pressure": scale * (bend.pressure or 0),
                "gradient": tuple(np.multiply(scale, bend.gradient or (0, 0))),
            }
            variant = self._case.model_copy(
                update={"loads": self._case.loads | {"bend": bend.model_copy(update=scaled)}}
            )
            if (solution := self._solve(variant)).failure:
                return None
            self.trials[stress] = _trial(variant, solution)
        return self.trials[stress]

    def root_usage(self, trial: Trial) -> Floats:
        given = self._case.parameters
        strength, rule = given["tensile_strength"], given["mean_stress_rule"]
        equivalent = fatigue.equivalent_amplitude(trial.amplitude, trial.mean, tensile_strength=strength, rule=rule)
        return np.asarray(equivalent) / given["fatigue_limit"]

    def limits(self, critical: float) -> tuple[float | None, float | None]:
        """Of the contact and of the root."""
        plain, root = self._case.parameters["fatigue_limit"], None
        if len(self.trials[self.nominal].amplitude):
            root = self._limit(lambda trial: float(self.root_usage(trial).max()), 1.1 * plain)
        highest = min(BEYOND_ROOT * (root or np.inf), plain)
        return self._limit(lambda trial: trial.sigma_x_max / critical, highest), root

    def _limit(self, usage: Callable[[Trial], float], highest: float) -> float | None:
        def evaluate(stress: float) -> float | None:
            return usage(trial) if (trial := self.at(stress)) else None

        return crossing(evaluate, list(self.trials), highest)


def assess(case: Case, solution: Solution, solve: Callable[[Case], Solution]) -> Assessment:
    specimen = Specimen(case, solution, solve)
    if not specimen.nominal:
        return Assessment(warnings=["the cycle does not bend the specimen, so it has no fatigue limit"])
    trial, limits = specimen.trials[specimen.nominal], Assessment()
    findings = {
        "sigma_x_max": Finding(trial.sigma_x_max, "MPa", f"σx,max at {specimen.nominal:g} MPa of bending"),
        "kt": Finding(trial.sigma_x_max / specimen.nominal, "", "Kt: σx,max over the bending stress"),
    }
    if len(trial.amplitude):
        findings["root_amplitude"] = Finding(float(trial.amplitude[0]), "MPa", "stress amplitude at the root")
        findings["root_mean"] = Finding(float(trial.mean[0]), "MPa", "mean stress there")
    if case.parameters["limits"] and case.reshape:
        limits = _limits(case, specimen)
    elif case.parameters["limits"]:
        limits.notes.append("No limit is predicted without reshaping: an ideal edge stays in compression.")
    return Assessment(limits.findings | findings, limits.notes, limits.warnings, limits.charts)


def _limits(case: Case, specimen: Specimen) -> Assessment:
    given, critical = case.parameters, case.parameters["critical_stress"]
    contact, root = specimen.limits(critical)
    found = {site: limit for site, limit in (("contact", contact), ("root", root)) if limit is not None}
    # A contact limit that was not found counts as higher only if a trial at the root limit or above shows it.
    shown = contact or any(s >= (root or np.inf) and t.sigma_x_max < critical for s, t in specimen.trials.items())
    governs = min(found, key=found.__getitem__) if found and shown and (root or not given["angle"]) else None

    notes, warnings = [f"The contact limit is the bending stress at which σx,max reaches {critical:g} MPa."], []
    if critical == CRITICAL_STRESS:
        notes.append(
            "That is the mean over the seven SCM440 specimens of Kondo et al. (2007) that failed at the contact, "
            "each at its tested limit, with elements of 0.01 mm at the edge; σx,max grows on finer ones."
        )
        if changed := _departures(case):
            warnings.append(
                f"`critical_stress` is calibrated for the default {', '.join(changed)}; with yours the contact "
                "limit is a guess until you calibrate it on a test"
            )
    if governs is None:
        warnings.append("the search found no fatigue limit: a trial had no solution, or no stress reaches it")
    elif contact is None:
        notes.append(f"σx,max stays below it up to {max(specimen.trials):.0f} MPa, so the contact limit is higher.")
    findings = {
        "limit": Finding(found.get(governs or ""), "MPa", "predicted fatigue limit, as nominal bending stress"),
        "governs": Finding(governs, "", "where it fails"),
        "contact_limit": Finding(contact, "MPa", "limit of the contact"),
        "root_limit": Finding(root, "MPa", "limit of the groove's root"),
    }
    return Assessment(findings, notes, warnings, [_search_chart(specimen, critical)])


def _departures(case: Case) -> list[str]:
    """What differs from the calibrating tests, in ways that move σx,max at the limit."""
    material = case.materials[case.bodies["specimen"].material]
    same = {
        "material": material.hardening == CALIBRATION["hardening"] and not material.kinematic,
        "friction": case.contacts["pad"].friction == CALIBRATION["friction"],
        "element size": case.mesh.parameters.get("h", 0.01) == 0.01 and case.mesh.file is None,
        "analysis": case.analysis == "plane_stress",
    }
    return [name for name, is_same in same.items() if not is_same]


def _search_chart(specimen: Specimen, critical: float) -> Chart:
    stresses = np.array(sorted(specimen.trials))
    trials = [specimen.trials[stress] for stress in stresses]
    points = {"contact": (stresses, np.array([trial.sigma_x_max / critical for trial in trials]))}
    if len(trials[0].amplitude):
        points["root"] = stresses, np.array([specimen.root_usage(trial).max() for trial in trials])
    limit: dict[str, tuple[Floats, Floats]] = {"limit": (stresses[[0, -1]] * [0.95, 1.05], np.ones(2))}
    return Chart("The solves of the search", "bending stress [MPa]", "stress over its limit", limit, points)


def _cycle(case: Case, solution: Solution) -> list[State]:
    return [solution.states[step.name] for step in case.cycle or case.steps]


def _trial(case: Case, solution: Solution) -> Trial:
    mesh = solution.mesh
    groove = mesh.nodes_of(mesh.groups["groove"]) if "groove" in mesh.groups else np.zeros(0, int)
    # On a free surface the stress along it is the whole trace.
    along = np.array([state.stress[groove, :2].sum(axis=1) for state in _cycle(case, solution)])
    amplitude, mean = np.ptp(along, axis=0) / 2, (along.max(axis=0) + along.min(axis=0)) / 2
    # Towards the contact the flank is held in compression, and that is the contact limit's affair.
    free = (mean >= 0) & ~np.isin(groove, solution.surfaces["pad"])
    chosen = np.r_[mesh.points[groove, 1].argsort()[:1], np.flatnonzero(free)]
    return Trial(solution.contacts["pad"].sigma_x_max, amplitude[chosen], mean[chosen])
