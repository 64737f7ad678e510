"""A frictionless ball on a disc against Hertz's point contact, with Huber's stresses."""

from collections.abc import Iterator

import numpy as np

import femcontact as fc
from femcontact.reference import HertzPoint
from validation import hertz
from validation.command import main
from validation.findings import Goal, Sheet
from validation.refinement import Quantity, refine
from validation.samples import force_of, load_sample, modulus_of

RADIUS = 4.7625
SMALL = 1 / 200  # a/R in the refinement, for the bodies to act as half-spaces
LARGER = 1 / np.array([6, 12, 24])


def solve(divisions: int, order: int, ratio: float = SMALL) -> fc.Result:
    a, unit = ratio * RADIUS, HertzPoint(1, RADIUS, modulus_of(load_sample("ball_on_disc", {})))
    settings = {"loads.press.force": [0, -((a / unit.contact_radius) ** 3)], "probes": hertz.probes("disc", a)}
    # The error depends on where the contact's edge falls in an element. With just under 5/4 a to divide
    # (into the even number that quadrilaterals need), it falls on a node of every mesh.
    parameters = hertz.mesh_parameters(a, divisions, order) | {"R": RADIUS, "fine": (5 / 4 - 1e-4) * a}
    return fc.solve(load_sample("ball_on_disc", parameters, settings))


def compare(result: fc.Result) -> hertz.Comparison:
    exact = HertzPoint(force_of(result.case, "press"), RADIUS, modulus_of(result.case))
    return hertz.Comparison(result, exact, exact.contact_radius, (0, hertz.REACH))


def stress_error(result: fc.Result) -> float:
    return compare(result).stress_error()


def study(coarse: bool = False) -> Iterator[Sheet]:
    quantities = [
        Quantity("pressure", lambda result: compare(result).pressure_error(), Goal(0.008, 1), Goal(0.004, 1)),
        # The solution is not smooth at the contact's edge, so quadratic elements fall short of their full rate, 2.
        Quantity("subsurface stress", stress_error, Goal(0.005, 1), Goal(0.0005, 1.5)),
    ]
    floor = hertz.finite_size(solve, LARGER, "stress", stress_error, 0.003, coarse)
    yield Sheet(
        "hertz_point",
        "Hertz: a ball on a disc, axisymmetric",
        compare(solve(hertz.SHOWN, 1)).profiles("r"),
        [*refine(solve, hertz.DIVISIONS, "h / a", quantities, coarse), floor],
    )


if __name__ == "__main__":
    raise SystemExit(main([study]))
