"""Interference fits against Lamé: a shaft in axisymmetry, and faceted rings in the plane."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

import femcontact as fc
from femcontact.arrays import Floats
from femcontact.reference import ThickCylinder, fit_pressure
from validation.command import main
from validation.findings import Curve, Goal, Profile, Sheet
from validation.measures import misfit, worst_error
from validation.refinement import Quantity, refine
from validation.samples import load_sample, material_of

DIVISIONS = (4, 8, 16, 32)
SHOWN = 16  # the divisions of the linear mesh in the profiles


@dataclass(frozen=True)
class Fit:
    """A sample's radii, and where to read it: on y = 0, where sxx is radial and `hoop` names the hoop stress."""

    sample: str
    bore: float
    fit: float
    rim: float
    outer_body: str
    hoop: str

    @property
    def radii(self) -> Floats:
        return np.linspace(self.fit, self.rim, 24)

    def solve(self, **mesh: float) -> fc.Result:
        probes = {str(n): {"body": self.outer_body, "at": [float(r), 0]} for n, r in enumerate(self.radii)}
        geometry = {"bore": self.bore, "fit": self.fit, "rim": self.rim}
        return fc.solve(load_sample(self.sample, geometry | mesh, {"probes": probes}))

    def exact(self, result: fc.Result) -> ThickCylinder:
        """The outer body."""
        steel, overlap = material_of(result.case), result.case.contacts["fit"].overlap
        pressure = fit_pressure(overlap, self.fit, self.rim, self.bore, young=steel.young, poisson=steel.poisson)
        return ThickCylinder(self.fit, self.rim, inner_pressure=pressure)

    def wall_stress(self, result: fc.Result) -> Floats:
        """Radial and hoop."""
        probes = result.states["fitted"].probes.values()
        return np.array([(probe.sxx, getattr(probe, self.hoop)) for probe in probes]).T

    def pressure_error(self, result: fc.Result) -> float:
        return worst_error(result.states["fitted"].contacts["fit"].pressure, self.exact(result).inner_pressure)

    def wall_error(self, result: fc.Result) -> float:
        exact = self.exact(result)
        return misfit(self.wall_stress(result), [exact.radial_stress(self.radii), exact.hoop_stress(self.radii)])

    def profiles(self, result: fc.Result, position: Callable[[Floats, Floats], Floats], label: str) -> list[Profile]:
        exact, contact = self.exact(result), result.states["fitted"].contacts["fit"]
        (radial, hoop), r, along = self.wall_stress(result), self.radii, position(contact.x, contact.y)
        uniform = np.sort(along), np.full_like(along, exact.inner_pressure)
        wall = [
            Curve("radial", (r, radial), (r, exact.radial_stress(r))),
            Curve("hoop", (r, hoop), (r, exact.hoop_stress(r))),
        ]
        return [
            Profile("radius, mm", f"stress in the {self.outer_body}, MPa", wall),
            Profile(label, "pressure, MPa", [Curve("computed", (along, contact.pressure), uniform)]),
        ]


SHAFT = Fit("shaft_in_hub", bore=0, fit=8, rim=16, outer_body="hub", hoop="szz")
RINGS = Fit("bush_in_disc", bore=8.15, fit=11.35, rim=22.25, outer_body="disc", hoop="syy")


def shaft_sheet(coarse: bool) -> Sheet:
    def solve(divisions: int, order: int) -> fc.Result:
        return SHAFT.solve(h=2 * (SHAFT.rim - SHAFT.fit) / divisions, order=order)  # the hub's size is h/2

    def hoop_error(result: fc.Result) -> float:
        return worst_error(SHAFT.wall_stress(result)[1, 0], SHAFT.exact(result).hoop_stress(SHAFT.fit))

    quantities = [
        Quantity("pressure, worst node", SHAFT.pressure_error, Goal(2e-3, 2), Goal(2e-5, 3)),
        Quantity("hoop stress at the bore", hoop_error, Goal(3e-4, 2), Goal(1e-7, 4)),
        Quantity("stress through the wall", SHAFT.wall_error, Goal(6e-4, 2), Goal(5e-5, 2)),
    ]
    return Sheet(
        "lame_shaft",
        "Lamé: a shaft in a hub, axisymmetric",
        SHAFT.profiles(solve(SHOWN, 1), lambda x, y: y, "along the fit, mm"),
        refine(solve, DIVISIONS, "element size / wall", quantities, coarse),
    )


def rings_sheet(coarse: bool) -> Sheet:
    def solve(divisions: int, order: int) -> fc.Result:
        return RINGS.solve(inner=divisions + 1, outer=3 * divisions // 2 + 1, order=order)

    def hoop_error(result: fc.Result) -> float:
        around = result.states["fitted"].contacts["fit"].sigma_x
        return worst_error(around, RINGS.exact(result).hoop_stress(RINGS.fit))

    # Where the facets do not match, the pressure ripples, and the ripple falls only at the elements' order.
    quantities = [
        Quantity("pressure, worst node", RINGS.pressure_error, Goal(5e-3, 1), Goal(3e-4, 2)),
        Quantity("hoop stress, worst node", hoop_error, Goal(2e-3, 1), Goal(2e-4, 2)),
        Quantity("stress through the wall", RINGS.wall_error, Goal(2e-3, 1), Goal(1e-4, 2)),
    ]
    return Sheet(
        "lame_rings",
        "Lamé: a bush in a disc, with facets that do not match",
        RINGS.profiles(solve(SHOWN, 1), lambda x, y: np.degrees(np.arctan2(y, x)), "around the fit, degrees"),
        # On the coarsest mesh, the facets' sag cancels part of the ripple and hides its rate.
        refine(solve, DIVISIONS[1:], "the bush's facet / quarter circle", quantities, coarse),
    )


def study(coarse: bool = False) -> Iterator[Sheet]:
    yield shaft_sheet(coarse)
    yield rings_sheet(coarse)


if __name__ == "__main__":
    raise SystemExit(main([study]))
