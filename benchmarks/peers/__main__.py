"""Time the Cattaneo-Mindlin case in femcontact, GetFEM and CalculiX, and check that their answers agree."""

import argparse
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import femcontact as fc
from benchmarks import MINDLIN
from benchmarks.checks import Checks
from benchmarks.command import Run, run_femcontact
from benchmarks.peers import calculix_peer, getfem_peer
from benchmarks.peers.answer import Answer
from benchmarks.peers.export import problem_of
from benchmarks.peers.problem import Problem


@dataclass(frozen=True)
class Peer:
    solve: Callable[[Problem, Path], Answer]
    tolerance: float


PEERS = {
    "GetFEM": Peer(getfem_peer.solve, tolerance=0.02),  # its fixed increments lose some slip
    "CalculiX": Peer(calculix_peer.solve, tolerance=0.05),  # a penalty lets stuck nodes creep
}


def main() -> int:
    options = _options()
    settings = {"mesh.parameters.h": options.size} if options.size else {}
    case = fc.load(MINDLIN, settings)
    problem = problem_of(case)
    print(f"{case.title}: {len(problem.points):,} nodes, {len(problem.surface_nodes)} on the surface\n", flush=True)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The first run fills numba's cache, and is not counted.
        _, *runs = (run_femcontact(MINDLIN, settings, folder / f"run{n}") for n in range(options.repeats + 1))
        answers = {name: peer.solve(problem, folder) for name, peer in PEERS.items() if name not in options.skip}
    _print_times(runs, answers)

    checks = Checks()
    for name, answer in answers.items():
        for turning_point in case.cycle:
            state = turning_point.name
            differences = runs[-1].tractions[state].difference_from(answer.tractions[state])
            checks.require_within(PEERS[name].tolerance, f"difference from {name} at '{state}'", differences)
    return checks.exit_status


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.peers", description=__doc__)
    parser.add_argument("--skip", action="append", default=[], choices=PEERS, help="leave out a peer; may be repeated")
    parser.add_argument("--size", type=float, metavar="MM", help="element size in the contact, for another mesh")
    parser.add_argument("--repeats", type=int, default=5, metavar="N", help="timed runs of femcontact (5)")
    options = parser.parse_args()
    if options.repeats < 1 or (options.size is not None and options.size <= 0):
        parser.error("--repeats and --size must be positive")
    return options


def _print_times(runs: list[Run], answers: dict[str, Answer]) -> None:
    solves = [run.summary["seconds"]["solve"] for run in runs]
    solve, getfem = median(solves), answers.get("GetFEM")

    def row(label: str, seconds: float, increments: int | str = "", iterations: int | str = "") -> None:
        in_g = f"{seconds / getfem.seconds:.4f}" if getfem else "-"
        print(f"{label:<26}{seconds:>8.3f}{in_g:>8}{seconds / solve:>9.1f}{increments:>12}{iterations:>12}".rstrip())

    print(f"{'':<26}{'seconds':>8}{'in G':>8}{'× solve':>9}{'increments':>12}{'iterations':>12}")
    row("femcontact, solve", solve, runs[-1].summary["solver"]["increments"])
    row("femcontact, whole command", median(run.process.seconds for run in runs))
    for name, answer in answers.items():
        row(name, answer.seconds, answer.increments, answer.iterations)
    print(
        f"\nfemcontact's times are medians of {len(runs)}; its solves took {min(solves):.2f} to {max(solves):.2f} s.\n"
    )


if __name__ == "__main__":
    sys.exit(main())
