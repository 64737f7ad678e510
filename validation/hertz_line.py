"""A frictionless cylinder on a block against Hertz's line contact, with McEwen's stresses."""

from collections.abc import Iterator

import numpy as np

import femcontact as fc
from femcontact.reference import HertzLine
from validation import hertz
from validation.command import main
from validation.findings import Goal, Sheet
from validation.refinement import Quantity, refine
from validation.samples import force_of, load_sample, modulus_of

RADIUS = 50.0
SMALL = 1 / 1600  # a/R in the refinement, for the bodies to act as half-planes
LARGER = 1 / np.array([25, 50, 100, 200])


def clamp_for(half_width: float) -> float:
    """The force on the sample that gives this half-width."""
    unit = HertzLine(1, RADIUS, modulus_of(load_sample("cylinder_on_block", {})))
    return (half_width / unit.half_width) ** 2


def solve(divisions: int, order: int, ratio: float = SMALL) -> fc.Result:
    a = ratio * RADIUS
    settings = {
        "loads.clamp.force": [0, -clamp_for(a)],
        "contacts.pad.friction": 0,
        "supports.holder.x": 0,  # without friction, nothing else holds the pad sideways
        "cycle": [],
        "probes": hertz.probes("block", a),
    }
    parameters = {"R": RADIUS} | hertz.mesh_parameters(a, divisions, order)
    return fc.solve(load_sample("cylinder_on_block", parameters, settings))


def compare(result: fc.Result) -> hertz.Comparison:
    exact = HertzLine(force_of(result.case, "clamp"), RADIUS, modulus_of(result.case))
    return hertz.Comparison(result, exact, exact.half_width, (-hertz.REACH, hertz.REACH))


def stress_error(result: fc.Result) -> float:
    return compare(result).stress_error()


def study(coarse: bool = False) -> Iterator[Sheet]:
    quantities = [
        Quantity("pressure", lambda result: compare(result).pressure_error(), Goal(0.008, 1), Goal(0.004, 1)),
        # Quadratic elements soon reach the error of the finite bodies, so no rate is asked of them.
        Quantity("subsurface stress", stress_error, Goal(0.005, 1), Goal(0.005)),
    ]
    floor = hertz.finite_size(solve, LARGER, "stress", stress_error, 0.006, coarse)
    yield Sheet(
        "hertz_line",
        "Hertz: a cylinder on a block, in plane strain",
        compare(solve(hertz.SHOWN, 1)).profiles("x"),
        [*refine(solve, hertz.DIVISIONS, "h / a", quantities, coarse), floor],
    )


if __name__ == "__main__":
    raise SystemExit(main([study]))
