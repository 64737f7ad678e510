"""Finite-element contact with friction, for fretting fatigue.

The public names are those that docs/python.md lists. They load on first use, so importing is instant.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from femcontact.errors import InputError, SolveError

if TYPE_CHECKING:
    from femcontact import fatigue, joints, reference
    from femcontact.api import Result, load, solve
    from femcontact.case.life import Crack, Fatigue, Initiation
    from femcontact.case.links import Equation, Rigid, Spring, Term, Tie
    from femcontact.case.model import (
        Body,
        Case,
        Contact,
        Displacement,
        Kinematic,
        Load,
        Material,
        Mesh,
        Probe,
        Profile,
        Reshape,
        Solver,
        Step,
        Support,
        Wear,
        WearLaw,
    )
    from femcontact.study.optimise import Optimum, optimise
    from femcontact.study.points import Between
    from femcontact.study.sweep import sweep

__all__ = [
    "Between",
    "Body",
    "Case",
    "Contact",
    "Crack",
    "Displacement",
    "Equation",
    "Fatigue",
    "Initiation",
    "InputError",
    "Kinematic",
    "Load",
    "Material",
    "Mesh",
    "Optimum",
    "Probe",
    "Profile",
    "Reshape",
    "Result",
    "Rigid",
    "SolveError",
    "Solver",
    "Spring",
    "Step",
    "Support",
    "Term",
    "Tie",
    "Wear",
    "WearLaw",
    "fatigue",
    "joints",
    "load",
    "optimise",
    "reference",
    "solve",
    "sweep",
]
_HOMES = ("case.life", "case.links", "case.model", "study.points", "api", "study.sweep", "study.optimise")

if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        if name in ("fatigue", "joints", "reference"):
            return import_module(f"femcontact.{name}")
        for home in _HOMES if name in __all__ else ():  # the lightest first
            if hasattr(module := import_module(f"femcontact.{home}"), name):
                return getattr(module, name)
        raise AttributeError(f"module 'femcontact' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
