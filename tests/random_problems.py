"""Contact problems that always have a solution, drawn at random."""

import numpy as np
from builders import KINDS, Grid, box, held, pair, punch, ring, step


def random_problem(seed):
    random = np.random.default_rng(seed)
    grid, tables = (_pad, _roller, _pin, _stack, _shaft)[seed % 5](random, random.choice([0, 0.1, 0.3, 0.7, 1.0, 1.5]))
    names = [name for name in grid.groups if f"{name}_corner" in grid.groups]
    tables["materials"] = {
        name: {"young": 10 ** random.uniform(4, 6), "poisson": random.uniform(0, 0.45)} for name in names
    }
    tables["bodies"] = {name: {"material": name} for name in names}
    tables.setdefault("analysis", str(random.choice(["plane_stress", "plane_strain"])))
    return grid, tables | {"solver": {"cycles": 2}}


def _mesh(random, low, high):
    return int(random.integers(low, high)), int(random.integers(2, 6)), str(random.choice(KINDS))


def _path(random, press=(0.5, 1.5)):
    points = [step(f"point {n}", press=random.uniform(*press), shear=random.uniform(-1, 1)) for n in range(3)]
    return {"steps": [step("clamped", press=1)], "cycle": points}


def _pad(random, friction):
    """A round, flat or wedge-shaped pad that a force presses on and a force or a stroke drags."""
    radius, clearance = 10 ** random.uniform(1.5, 3), random.choice([0, 0.01])
    profile = random.choice([lambda x: x**2 / 2 / radius, lambda x: 0 * x, lambda x: abs(x) / radius])
    grid = Grid().patch("base", box(-3, 3, -2, 0), *_mesh(random, 5, 50))
    grid.patch("pad", punch(2, 1, lambda x: clearance + profile(x), random.uniform(1, 1.5)), *_mesh(random, 5, 40))
    drag = [{"force": [40 * friction, 0]}, {"displacement": {"x": 10 ** random.uniform(-4, -2)}}][random.integers(2)]
    return grid, _path(random) | {
        "contacts": {"pad": pair("base_top", "pad_bottom", friction, random.random() < 0.5)},
        "supports": {"base": held("base_bottom"), "holder": {"on": "pad_top", "y": "equal"}},
        "loads": {"press": {"on": "pad_top", "force": [0, -100]}, "shear": {"on": "pad_top", **drag}},
    }


def _pin(random, friction):
    """A hollow pin, tight or loose, that nothing but its hole holds."""
    grid = Grid().patch("plate", ring(5, 9), *_mesh(random, 16, 70))
    grid.patch("pin", ring(2, 5, start=random.uniform(0, 1)), *_mesh(random, 16, 70))
    overlap = random.choice([-1, 0, 1]) * 10 ** random.uniform(-4, -2)
    return grid, _path(random, press=(-1, 1)) | {
        "contacts": {"fit": pair("plate_bottom", "pin_top", friction, random.random() < 0.5, overlap=overlap)},
        "supports": {"rim": held("plate_top")},
        "loads": {"press": {"on": "pin_bottom", "force": [0, -500]}, "shear": {"on": "pin_bottom", "force": [500, 0]}},
    }


def _roller(random, friction):
    """A loose ring between two flats, of which the upper may also drift sideways."""
    grid = Grid().patch("base", box(-1, 1.1, -1, 0), *_mesh(random, 10, 60))
    grid.patch("ring", ring(2, 5, centre=5j, start=random.choice([0, 0.01])), *_mesh(random, 100, 200))
    grid.patch("lid", box(-1, 1, 10, 11), *_mesh(random, 10, 60))
    faces = ("base_top", "lid_bottom")
    return grid, _path(random) | {
        "contacts": {face: pair(face, "ring_top", friction, random.random() < 0.5) for face in faces},
        "supports": {"base": held("base_bottom"), "holder": {"on": "lid_top", "y": "equal"}},
        "loads": {"press": {"on": "lid_top", "force": [0, -500]}, "shear": {"on": "lid_top", "force": [0, 100]}},
    }


def _stack(random, friction):
    """Two loose blocks side by side, between a base and a lid that is dragged."""
    split = random.uniform(-1, 1)
    grid = Grid().patch("base", box(-3, 3, -1, 0), *_mesh(random, 4, 30))
    grid.patch("a", box(-2, split, 0, 1), *_mesh(random, 2, 15))
    grid.patch("b", box(split, 2, 0, 1), *_mesh(random, 2, 15))
    grid.patch("lid", box(-2.5, 2.5, 1, 2), *_mesh(random, 4, 30))
    faces = [("a_right", "b_left"), *((f"{n}_bottom", "base_top") for n in "ab")]
    faces += [(f"{n}_top", "lid_bottom") for n in "ab"]
    return grid, _path(random) | {
        "contacts": {one: pair(one, other, friction, random.random() < 0.5) for one, other in faces},
        "supports": {"base": held("base_bottom"), "holder": {"on": "lid_top", "y": "equal"}},
        "loads": {
            "press": {"on": "lid_top", "pressure": 50},
            "shear": {"on": "lid_top", "displacement": {"x": 10 ** random.uniform(-4, -2)}},
        },
    }


def _shaft(random, friction):
    """An axisymmetric fit whose hub is pushed along its seat."""
    grid = Grid().patch("shaft", lambda s, t: box(0, 4, 0, 10)(t, s), *_mesh(random, 5, 40))
    ends = random.uniform(0, 3), random.uniform(5, 11)
    grid.patch("hub", lambda s, t: box(4, 7, *ends)(t, s), *_mesh(random, 5, 30))
    return grid, _path(random, press=(-1, 1)) | {
        "analysis": "axisymmetric",
        "contacts": {"fit": pair("shaft_top", "hub_bottom", friction, random.random() < 0.5, overlap=0.003)},
        "supports": {"end": held("shaft_left", "y")},
        "loads": {
            "press": {"on": "shaft_right", "pressure": 60},
            "shear": {"on": "hub_top", "displacement": {"y": 10 ** random.uniform(-4, -2)}},
        },
    }
