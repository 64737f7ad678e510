"""The joint `flat_pad` at other pressures, shapes and rates of wear. All of its data are assumed."""

import math
from bisect import bisect_left
from functools import cache
from typing import NamedTuple

import numpy as np

import femcontact as fc

AMPLITUDES = tuple(np.geomspace(100, 340, 13).tolist())
SLOW_WEAR = 5e-11  # mm²/N, a hundredth of the joint's default


class Pad(NamedTuple):
    pad_pressure: float = 100.0
    projection_length: float = 0.0
    wear_coefficient: float = 5e-9
    settings: tuple[tuple[str, float], ...] = ()

    def case(self, **parameters: float) -> fc.Case:
        given = self._asdict() | {"sn_points": 0} | parameters
        settings = dict(given.pop("settings")) | {"mesh.refine": False}
        return fc.load("flat_pad", {f"parameters.{key}": value for key, value in given.items()} | settings)


@cache
def life(pad: Pad, amplitude: float) -> float:
    cycles = fc.solve(pad.case(stress=amplitude)).findings["life"]
    return math.inf if cycles == "unlimited" else cycles


@cache
def initiation_limit(pad: Pad) -> float:
    return fc.solve(pad.case(wear_cycles=0, sn_points=1)).findings["initiation_limit"]


def strength(pad: Pad, cycles: float) -> float:
    """The lowest amplitude that breaks the bar within so many cycles, to 1%; NaN outside `AMPLITUDES`."""
    first = bisect_left(AMPLITUDES, True, key=lambda amplitude: life(pad, amplitude) <= cycles)
    if first in (0, len(AMPLITUDES)):
        return math.nan
    safe, broken = AMPLITUDES[first - 1 : first + 1]
    while broken / safe > 1.02:
        middle = math.sqrt(safe * broken)
        safe, broken = (safe, middle) if life(pad, middle) <= cycles else (middle, broken)
    return math.sqrt(safe * broken)


def waiting(pad: Pad, amplitude: float, inside: float) -> float:
    """The cycles for which a crack so far under the pad stays still, if it is there from the first."""
    case = pad.case(stress=amplitude)
    steel = case.materials["steel"]
    # As in the joint, the short crack's threshold comes from the plain limit.
    steel = steel.model_copy(update={"fatigue": steel.fatigue.model_copy(update={"critical_distance": None})})
    crack = fc.Crack(body="bar", at=(-inside, 0), direction=(0, -1), initial_length=case.parameters["initial_crack"])
    changes = {"initiation": None, "cracks": {"under": crack}, "materials": {"steel": steel}}
    return fc.solve(case.model_copy(update=changes)).cracks["under"].growth.waiting_cycles
