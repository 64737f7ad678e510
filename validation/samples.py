"""The cases in meshes/, which the studies vary. Exact values are worked out from the case that was solved."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import femcontact as fc
from femcontact.reference import contact_modulus

MESHES = Path(__file__).parent.parent / "meshes"


def load_sample(name: str, parameters: Mapping[str, float], settings: Mapping[str, Any] | None = None) -> fc.Case:
    geometry = {f"mesh.parameters.{key}": float(value) for key, value in parameters.items()}
    return fc.load(MESHES / f"{name}.toml", {**geometry, **(settings or {})})


def material_of(case: fc.Case) -> fc.Material:
    """The closed forms here are for bodies of one material."""
    first, *others = case.materials.values()
    if any(other != first for other in others):
        raise ValueError(f"expected one material, got {case.materials}")
    return first


def modulus_of(case: fc.Case) -> float:
    material = material_of(case)
    return contact_modulus(material.young, material.poisson)


def force_of(case: fc.Case, load: str) -> float:
    """The size of a force that acts along x or y."""
    return max(abs(component) for component in case.loads[load].force or ())
