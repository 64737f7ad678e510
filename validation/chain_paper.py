"""The published figures for the chain plates. Each file in data/ names its source."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

PLATES = ("inner", "outer")


def _read(name: str) -> NDArray[Any]:
    lines = (Path(__file__).parent / "data" / f"chain_{name}.csv").read_text(encoding="utf-8").splitlines()
    return np.genfromtxt([line for line in lines if not line.startswith("#")], delimiter=",", names=True, dtype=None)


HOOP_STRESS, LIMITS, LIVES = _read("hoop_stress"), _read("limits"), _read("lives")


def tested_limits(plate: str) -> dict[float, float]:
    """By fit ratio, in rising order."""
    return {float(row["fit_ratio"]): float(row["limit"]) for row in LIMITS[LIMITS["plate"] == plate]}


def lives(plate: str, fit_ratio: float) -> NDArray[Any]:
    return LIVES[(LIVES["plate"] == plate) & (LIVES["fit_ratio"] == fit_ratio)]
