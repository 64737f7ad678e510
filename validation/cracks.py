"""K of cracks in a meshed plate, against handbook solutions."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import femcontact as fc
from femcontact.arrays import Floats
from validation.command import main
from validation.findings import Convergence, Curve, Goal, Profile, Series, Sheet

WALL, STRESS = 10.0, 100.0
GOAL = Goal(0.015)
DEPTHS = np.array([0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6])
# A slanted crack in a half-plane under tension: K_I and K_II over σ√(πa), by its angle from the normal.
SLANTED = {15: (1.069, 0.174), 30: (0.920, 0.306), 45: (0.705, 0.365), 60: (0.462, 0.336), 75: (0.232, 0.226)}
PLATE = """
Point(1) = {0, -10, 0};  Point(2) = {60, -10, 0};  Point(3) = {60, 0, 0};  Point(4) = {0, 0, 0};
For i In {1:4}
  Line(i) = {i, i%4+1};
  Transfinite Curve{i} = i%2 ? 13 : 5;
EndFor
Curve Loop(1) = {1:4};  Plane Surface(1) = {1};  Transfinite Surface{1};  Recombine Surface{1};
Mesh.ElementOrder = 2;
Physical Surface("plate") = {1};  Physical Curve("root") = {4};  Physical Curve("end") = {2};
Physical Point("pin") = {1};
"""


def tension(depth: Floats) -> Floats:
    """Tada's fit, good to 0.5%."""
    x = np.pi * depth / 2
    return np.sqrt(np.tan(x) / x) / np.cos(x) * (0.752 + 2.02 * depth + 0.37 * (1 - np.sin(x)) ** 3)


def bending(depth: Floats) -> Floats:
    """Brown and Srawley's fit, for depths to 0.6."""
    return np.polyval([14.0, -13.08, 7.33, -1.40, 1.122], depth)


def semi_ellipse(depth: Floats, aspect: float, bent: bool) -> Floats:
    """Newman and Raju's equation at the deepest point, in a wide plate."""
    m = 1.13 - 0.09 * aspect, 0.89 / (0.2 + aspect) - 0.54, 0.5 - 1 / (0.65 + aspect) + 14 * (1 - aspect) ** 24
    h = 1 - (1.22 + 0.12 * aspect) * depth + (0.55 - 1.05 * aspect**0.75 + 0.47 * aspect**1.5) * depth**2
    return (h if bent else 1) * np.polyval(m[::-1], depth**2) / np.sqrt(1 + 1.464 * aspect**1.65)


def _factors(cracks: dict[str, dict[str, Any]], bent: bool) -> dict[str, Floats]:
    """Each crack's K_I and K_II over σ√(πa), with σ at the cracked face."""
    tables: dict[str, Any] = {
        "analysis": "plane_stress",
        "mesh": {"geo": PLATE},
        "materials": {"steel": {"young": 207e3, "poisson": 0.3}},
        "bodies": {"plate": {"material": "steel"}},
        "supports": {"root": {"on": "root", "x": 0}, "pin": {"on": "pin", "y": 0}},
        "loads": {"end": {"on": "end", "pressure": -STRESS, "gradient": [0, -2 * STRESS / WALL * bent]}},
        "steps": [{"name": "loaded", "loads": {"end": 1}}],
        "cracks": {name: {"body": "plate", "at": [30, 0]} | crack for name, crack in cracks.items()},
    }
    found = fc.solve(fc.Case(**tables)).cracks
    return {
        name: np.array([crack.k_max, crack.k2_max]) / (STRESS * np.sqrt(np.pi * crack.lengths / 1000))
        for name, crack in found.items()
    }


def _compare(label: str, x: Floats, computed: Floats, reference: Floats) -> tuple[Curve, Series]:
    errors = np.maximum(abs(computed / reference - 1), 1e-15)  # the figure's axis is logarithmic
    return Curve(label, (x, computed), (x, reference)), Series(label, x[::-1], errors[::-1], GOAL)


def _panels(title: str, x_label: str, pairs: list[tuple[Curve, Series]]) -> tuple[Profile, Convergence]:
    curves, series = zip(*pairs, strict=True)
    return Profile(x_label, "K / σ√(πa)", list(curves), source="handbook"), Convergence(title, x_label, list(series))


def study(coarse: bool = False) -> Iterator[Sheet]:
    edge = {"direction": [0, -1], "lengths": (WALL * DEPTHS).tolist()}
    straight = {"edge": edge, "ellipse": edge | {"aspect": 0.4}}
    slanted = {
        str(angle): {"direction": [np.sin(np.radians(angle)), -np.cos(np.radians(angle))], "lengths": [WALL / 2000]}
        for angle in SLANTED
    }
    pulled, bent = _factors(straight | slanted, bent=False), _factors(straight, bent=True)

    def by_depth(name: str, reference: Callable[[bool], Floats]) -> list[tuple[Curve, Series]]:
        loads = ("tension", pulled), ("bending", bent)
        return [_compare(label, DEPTHS, found[name][0], reference(found is bent)) for label, found in loads]

    angles, published = np.array(list(SLANTED), dtype=float), np.array(list(SLANTED.values())).T
    ours = np.hstack([pulled[name] for name in slanted])
    modes = [_compare(label, angles, ours[mode], published[mode]) for mode, label in enumerate(("I", "II"))]
    panels = [
        _panels("edge crack", "depth / wall", by_depth("edge", lambda b: (bending if b else tension)(DEPTHS))),
        _panels("slanted edge crack, by mode", "degrees from the normal", modes),
        _panels(
            "semi-ellipse, against its source",
            "depth / wall",
            by_depth("ellipse", lambda b: semi_ellipse(DEPTHS, 0.4, b)),
        ),
    ]
    yield Sheet("cracks", "Cracks in a plate: K against the handbooks", [p for p, _ in panels], [c for _, c in panels])


if __name__ == "__main__":
    raise SystemExit(main([study]))
