"""Fatigue assessment: arrays in, numbers out. The public names are those that docs/fatigue.md lists."""

from femcontact.fatigue.haigh import plot_haigh
from femcontact.fatigue.mean_stress import allowed_amplitude, equivalent_amplitude, safety_factor

__all__ = ["allowed_amplitude", "equivalent_amplitude", "plot_haigh", "safety_factor"]
