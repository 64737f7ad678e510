"""Follow a Problem's load path in GetFEM: `python3 -m benchmarks.peers.getfem_worker PROBLEM.npz ANSWER.npz`."""

import sys
from pathlib import Path
from time import perf_counter

import getfem  # type: ignore[import-not-found]
import numpy as np

from benchmarks.peers.getfem_model import ContactModel, Unknowns
from benchmarks.peers.problem import Problem

# Each increment starts from a prediction, which saves Newton iterations.
CLOSING_TREND = 0.8  # of the previous increment: a contact stiffens as it grows
SLIPPING_TREND = 1.2  # and softens as it slips
INSIDE_CONE = 0.9  # of the shear forces, so that every node starts a leg stuck


def predict(model: ContactModel, history: list[Unknowns], first_leg: bool) -> Unknowns:
    """`history` holds the leg's start, and its increments so far."""
    latest = history[-1]
    if len(history) == 1:
        return model.first_guess() if first_leg else latest | {"tangential": INSIDE_CONE * latest["tangential"]}
    if first_leg and len(history) == 2:  # the first touch says little about what follows
        return latest
    trend = CLOSING_TREND if first_leg else SLIPPING_TREND
    return {name: values + trend * (values - history[-2][name]) for name, values in latest.items()}


def follow_path(problem: Problem) -> tuple[np.ndarray, int]:
    """Tractions as (leg, pressure or shear, node), and the count of Newton iterations."""
    model = ContactModel(problem)
    history, start = [model.at_rest()], np.zeros(problem.points.size)
    tractions, total = [], 0
    for leg, target in enumerate(problem.forces):
        for force in np.linspace(start, target, problem.increments + 1)[1:]:
            reached, iterations = model.solve(force, history[-1], predict(model, history, leg == 0))
            history.append(reached)
            total += iterations
        history, start = history[-1:], target
        tractions.append(model.tractions(history[0]))
    return np.array(tractions), total


def main(problem_file: str, answer_file: str) -> None:
    getfem.util_trace_level(0)
    getfem.util_warning_level(0)
    problem = Problem.load(Path(problem_file))
    began = perf_counter()
    tractions, iterations = follow_path(problem)
    seconds = perf_counter() - began
    np.savez(answer_file, tractions=tractions, iterations=iterations, seconds=seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
