"""A Problem as a CalculiX input deck. CalculiX counts from 1."""

from collections.abc import Iterator

import numpy as np

from benchmarks.peers.problem import Problem
from femcontact.arrays import Floats, Ints

# CalculiX turns plane elements into one layer of bricks, which should not be needles. Forces scale with it.
THICKNESS = 1e-3
# In Young's moduli, per mm where they are slopes. docs/benchmarks.md shows what other penalties give.
NORMAL_PENALTY = 100.0
STICK_PENALTY = 100.0
SPRING = 5e-4


def deck(problem: Problem) -> str:
    cells = [*problem.quadrilaterals.tolist(), *problem.triangles.tolist()]
    lines = [*_bodies(problem, cells), *_supports(problem, len(cells)), *_contact(problem, cells)]
    loaded = np.flatnonzero(problem.forces.any(axis=0))
    for force in problem.forces:
        lines += _step(problem.increments, loaded, force)
    return "\n".join(lines) + "\n"


def _bodies(problem: Problem, cells: list[list[int]]) -> Iterator[str]:
    yield "*NODE"
    for number, (x, y) in enumerate(problem.points, 1):
        yield f"{number}, {x:.12e}, {y:.12e}"  # a field holds 20 characters
    for number, nodes in enumerate(cells, 1):
        if number in (1, len(problem.quadrilaterals) + 1):
            yield f"*ELEMENT, TYPE=CPE{len(nodes)}, ELSET=BODIES"
        yield ", ".join(map(str, [number, *(node + 1 for node in nodes)]))
    yield f"*MATERIAL, NAME=SOLID\n*ELASTIC\n{problem.young}, {problem.poisson}"
    yield f"*SOLID SECTION, ELSET=BODIES, MATERIAL=SOLID\n{THICKNESS}"


def _supports(problem: Problem, cell_count: int) -> Iterator[str]:
    yield "*BOUNDARY"
    yield from map(_node_and_axis, problem.held)
    yield "*EQUATION"
    for follower, leader in problem.ties:
        yield f"2\n{_node_and_axis(follower)}, 1.0, {_node_and_axis(leader)}, -1.0"
    # Until the contact closes, only these weak springs hold the pad.
    for number, leader in enumerate(np.unique(problem.ties[:, 1]), cell_count + 1):
        yield f"*ELEMENT, TYPE=SPRING1, ELSET=SPRING{number}\n{number}, {leader // 2 + 1}"
        yield f"*SPRING, ELSET=SPRING{number}\n{leader % 2 + 1}\n{SPRING * problem.young * THICKNESS:.6e}"


def _contact(problem: Problem, cells: list[list[int]]) -> Iterator[str]:
    faces = {
        edge: f"{number}, S{side}"
        for number, nodes in enumerate(cells, 1)
        for side, edge in enumerate(zip(nodes, nodes[1:] + nodes[:1], strict=True), 1)
    }
    for name, edges in (("SLAVE", problem.surface), ("MASTER", problem.counterface)):
        yield f"*SURFACE, NAME={name}, TYPE=ELEMENT"
        yield from (faces[start, end] for start, end in edges.tolist())
    yield "*SURFACE INTERACTION, NAME=ROUGH"
    yield f"*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n{NORMAL_PENALTY * problem.young:.6e}"
    yield f"*FRICTION\n{problem.friction}, {STICK_PENALTY * problem.young:.6e}"
    yield "*CONTACT PAIR, INTERACTION=ROUGH, TYPE=SURFACE TO SURFACE\nSLAVE, MASTER"


def _step(increments: int, loaded: Ints, force: Floats) -> Iterator[str]:
    # The step lasts as long as it has increments, so that their sum is exact. CalculiX may cut them back.
    yield f"*STEP, INC=1000\n*STATIC\n1.0, {increments}.0, 1e-4, 1.0\n*CLOAD"
    for dof in loaded:
        yield f"{_node_and_axis(dof)}, {force[dof] * THICKNESS:.12e}"
    yield "*CONTACT FILE, FREQUENCY=1000\nCSTR\n*END STEP"  # so seldom that only the step's end is written


def _node_and_axis(dof: int) -> str:
    return f"{dof // 2 + 1}, {dof % 2 + 1}"
