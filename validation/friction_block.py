"""A block squeezed on rigid ground against Code_Aster's test SSNV128 (manual V6.04.128).

The published slips are the mean of several codes, not an exact solution. So the rate of convergence
is measured against a finer mesh, which says nothing about accuracy.
"""

from collections.abc import Iterator

import numpy as np

import femcontact as fc
from femcontact.arrays import Floats
from validation.command import main
from validation.findings import Curve, Goal, Profile, Sheet
from validation.measures import misfit, worst_error
from validation.refinement import Quantity, refine
from validation.samples import load_sample

PUBLISHED_SLIP = {"a": 0.0286, "b": 0.0272, "c": 0.0228, "d": 0.0198, "e": 0.0150}  # mm, by probe
PUBLISHED_TOLERANCE = 0.05
DIVISIONS = (8, 16, 32, 64)


def solve(divisions: int, order: int) -> fc.Result:
    return fc.solve(load_sample("block_on_ground", {"n": divisions, "order": order}))


def slips(result: fc.Result) -> Floats:
    return np.array([result.states["squeezed"].probes[name].ux for name in PUBLISHED_SLIP])


def study(coarse: bool = False) -> Iterator[Sheet]:
    published = np.array([*PUBLISHED_SLIP.values()])
    finer = slips(solve(DIVISIONS[-1] if coarse else 2 * DIVISIONS[-1], 2))
    agreement = Goal(PUBLISHED_TOLERANCE)
    quantities = [
        Quantity("against the published slips", lambda each: worst_error(slips(each), published), agreement, agreement),
        Quantity("against a finer mesh", lambda each: misfit(slips(each), finer), Goal(2e-4, 2), Goal(1e-4, 2)),
    ]
    shown = solve(32, 1)
    sole = shown.states["squeezed"].contacts["floor"]
    points = np.array([shown.case.probes[name].at[0] for name in PUBLISHED_SLIP])
    slip = Curve("computed", (sole.x, 1e3 * sole.slip), (points, 1e3 * published))
    yield Sheet(
        "friction_block",
        "Code_Aster's SSNV128: a block squeezed on rigid ground",
        [Profile("x, mm", "slip, µm", [slip], published=True)],
        refine(solve, DIVISIONS, "element size / side", quantities, coarse),
    )


if __name__ == "__main__":
    raise SystemExit(main([study]))
