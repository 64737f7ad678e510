"""Fatigue rules and fits against published figures, closed forms, another solver and simulated tests.

The chain data are from Noda, Sano, Takase and Hotta's review of Saito et al., Int. J. Fatigue 168 (2023) 107451.
"""

import math

import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

from femcontact.errors import InputError
from femcontact.fatigue import allowed_amplitude, equivalent_amplitude, plot_haigh, safety_factor

RULES = ["goodman", "gerber", "swt"]
PLATE = {"fatigue_limit": 440, "tensile_strength": 1100}


def test_the_chain_papers_safety_factors():
    factors = safety_factor([422.5, 380.5, 213.5, 70.0], [466.5, 536.5, 696.5, 795.0], **PLATE)
    assert factors == pytest.approx([0.72, 0.74, 0.89, 1.13], abs=0.005)  # Table 7


@pytest.mark.parametrize(
    ("rule", "expected"),
    [("goodman", [90, 90, 90, 180]), ("gerber", [90, 90, 90, 120]), ("swt", [0, 60, 90, 240])],
)
def test_equivalent_amplitudes_in_compression_and_tension(rule, expected):
    equivalent = equivalent_amplitude(90, [-200, -50, 0, 550], tensile_strength=1100, rule=rule)
    assert equivalent == pytest.approx(expected)


@pytest.mark.parametrize("rule", RULES)
def test_a_cycle_grown_by_its_safety_factor_is_on_the_limit(rule):
    amplitude, mean = np.array([[150], [300], [700]]), np.linspace(-140, 900, 14)
    factor = safety_factor(amplitude, mean, **PLATE, rule=rule)
    amplitude, mean = factor * amplitude, factor * mean
    assert allowed_amplitude(mean, **PLATE, rule=rule) == pytest.approx(amplitude)
    assert equivalent_amplitude(amplitude, mean, tensile_strength=1100, rule=rule) == pytest.approx(440)


@pytest.mark.parametrize("rule", RULES)
def test_no_stress_is_safe_and_a_mean_at_the_strength_is_not(rule):
    factors = safety_factor([0, -0.0, 0, 0], [0, 0, -100, 550], **PLATE, rule=rule)
    assert list(factors) == [math.inf, math.inf, math.inf, 2]
    equivalent = equivalent_amplitude([0, 0, 10], [0, 1100, 2000], tensile_strength=1100, rule=rule)
    assert list(equivalent) == [0, math.inf, math.inf]
    assert list(allowed_amplitude([1100, 2000], **PLATE, rule=rule)) == [0, 0]


@pytest.mark.parametrize("rule", RULES)
def test_numbers_in_give_a_number_out(rule):
    assert isinstance(equivalent_amplitude(1, 2, tensile_strength=1100, rule=rule), float)
    assert isinstance(safety_factor(1, 2, **PLATE, rule=rule), float)
    assert isinstance(allowed_amplitude(2, **PLATE, rule=rule), float)


def test_swt_needs_no_strength():
    assert safety_factor(100, 1500, fatigue_limit=440, rule="swt") == pytest.approx(1.1)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"amplitude": [1, -2]}, "amplitude: got -2, expected half the stress range"),
        ({"amplitude": "high"}, "amplitude: got 'high', expected a number"),
        ({"mean": math.nan}, "mean: got nan"),
        ({"amplitude": [1, 2], "mean": [1, 2, 3]}, r"got shapes \(2,\) and \(3,\)"),
        ({"rule": "godman"}, "did you mean 'goodman'"),
        ({"tensile_strength": None}, "tensile_strength: got None"),
        ({"tensile_strength": 0}, "tensile_strength: got 0"),
        ({"fatigue_limit": -1}, "fatigue_limit: got -1"),
        ({"fatigue_limit": 1200}, "got 1200, expected at most the tensile strength"),
    ],
)
def test_bad_stresses_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        safety_factor(**{"amplitude": 100, "mean": 50, **PLATE, **change})


def test_the_haigh_diagram_puts_the_mean_across_and_keeps_labels_plain():
    ax = Figure().subplots()
    points = {r"$\nonsense$": (70, 795), "_edge": ([100, 200], -300)}
    assert plot_haigh(points, **PLATE, rules=RULES, ax=ax) is ax
    ax.figure.draw_without_rendering()
    goodman, _, _, fit, edge = ax.lines
    assert np.interp([-300, 0, 550, 1100], *goodman.get_data(), left=0) == pytest.approx([440, 440, 220, 0])
    assert fit.get_xydata().tolist() == [[795, 70]] and edge.get_xydata().tolist() == [[-300, 100], [-300, 200]]
    assert [text.get_text() for text in ax.get_legend().get_texts()][3:] == list(points)
    assert "MPa" in ax.get_xlabel() and "MPa" in ax.get_ylabel()


@pytest.mark.parametrize(
    ("points", "message"),
    [({"hole": 70}, "points.hole: got 70"), ({"hole": (-1, 0)}, "points.hole.amplitude"), ([(1, 2)], "label")],
)
def test_bad_points_leave_no_figure_open(points, message):
    figures = pyplot.get_fignums()
    with pytest.raises(InputError, match=message):
        plot_haigh(points, **PLATE)
    assert pyplot.get_fignums() == figures
