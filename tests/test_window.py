"""Leaving the open nodes out of a ramp must change nothing."""

import numpy as np
import pytest
from builders import Grid, assert_contact_laws, box, held, pair, punch, step

import femcontact as fc
from femcontact.contact import window

LOADS = {"press": {"on": "b_top", "force": [0, -300]}, "drag": {"on": "b_top", "force": [100, 0]}}
DRAGGED = {
    "contacts": {"c": pair("a_top", "b_bottom", 0.5)},
    "supports": {"floor": held("a_bottom"), "holder": {"on": "b_top", "y": "equal"}},
    "loads": LOADS,
    "steps": [step("clamped", press=1)],
    "cycle": [step("forward", drag=1, press=2), step("back", drag=-1, press=1)],
    "solver": {"cycles": 2},
}
STROKE = {"on": "b_top", "displacement": {"x": 0.02}}
CASES = {
    "a growing contact": (lambda x: x**2 / 60, {}),
    "across a clearance": (lambda x: 0.01 + x**2 / 60, {}),
    "frictionless": (lambda x: x**2 / 60, {"contacts": {"c": pair("a_top", "b_bottom")}, "cycle": []}),
    "a second hump that lands far away": (lambda x: np.minimum((x + 1) ** 2, 0.1 + (x - 1.2) ** 2) / 20, {}),
    "tipping onto another hump": (
        lambda x: np.minimum((x + 1) ** 2, 0.6 + (x - 1.2) ** 2) / 20,
        {"supports": {"floor": held("a_bottom")}},
    ),
    "wear": (
        lambda x: x**2 / 60,
        {
            "contacts": {"c": pair("a_top", "b_bottom", 0.5, wear={"counterface": 1e-8})},
            "loads": LOADS | {"drag": STROKE},
            "cycle": [step("forward", drag=1), step("back", drag=-1)],
            "wear": {"cycles": 5000},
        },
    ),
}


def long_pad(profile):
    return Grid().patch("a", box(-2, 2, -1, 0), 200, 5).patch("b", punch(2, 1, profile), 180, 5)


@pytest.mark.parametrize("name", CASES)
def test_a_window_gives_what_the_whole_contact_does(name, monkeypatch):
    profile, tables = CASES[name]
    sizes, solve = set(), window.solve_ramp
    monkeypatch.setattr(window, "solve_ramp", lambda part, *rest: sizes.add(len(part.held)) or solve(part, *rest))
    within = long_pad(profile).solve(**DRAGGED | tables)
    assert len(sizes) > 1, "the window never had to grow"
    monkeypatch.setattr(window, "WORTHWHILE", np.inf)
    whole = long_pad(profile).solve(**DRAGGED | tables)

    assert_contact_laws(within)
    for state, expected in whole.states.items():
        for key in ("pressure", "shear", "slip", "gap", "wear"):
            values = getattr(expected.contacts["c"], key)
            own = getattr(within.states[state].contacts["c"], key)
            assert own == pytest.approx(values, abs=2e-4 * abs(values).max() + 1e-15), (state, key)


def test_a_body_that_slides_off_does_so_at_the_limit_of_friction():
    with pytest.raises(fc.SolveError, match=r"nothing holds body 'b' in \+x beyond 75\.0% of the way to 'forward'"):
        long_pad(lambda x: x**2 / 60).solve(**DRAGGED | {"cycle": [step("forward", drag=2), step("back", drag=0)]})
