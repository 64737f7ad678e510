"""Solve a large frictional cyclic model, and check its size, its memory and its error."""

import argparse
import sys
import tempfile
from pathlib import Path

import femcontact as fc
from benchmarks import FINE_GEOMETRY, MINDLIN
from benchmarks.checks import Checks
from benchmarks.command import Run, run_femcontact
from benchmarks.tractions import Tractions
from femcontact.analysis.model import Model
from femcontact.mesh.source import load_mesh
from femcontact.reference import CattaneoMindlin, HertzLine, contact_modulus

RADIUS = 50.0
ELEMENT_SIZE = 0.0009
FEWEST_UNKNOWNS = 200_000
FEWEST_CONTACT_NODES = 1_000
MOST_BYTES = 4e9
TRACTION_TOLERANCE = 0.02  # the closed form is for half-planes, and these bodies are finite
PEAK_TOLERANCE = 0.08  # the peaks sit on a cusp, and converge only as the root of the element size


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scale", description=__doc__)
    parser.add_argument("--size", type=float, default=ELEMENT_SIZE, metavar="MM", help="element size in the contact")
    settings = {
        "mesh.file": str(FINE_GEOMETRY),
        "mesh.parameters.R": RADIUS,
        "mesh.parameters.h": parser.parse_args().size,
    }
    with tempfile.TemporaryDirectory() as folder:
        run_femcontact(MINDLIN, {}, Path(folder, "small"))  # to fill numba's cache
        run = run_femcontact(MINDLIN, settings, Path(folder, "large"))

    stages = ", ".join(f"{stage} {seconds:.1f} s" for stage, seconds in run.summary["seconds"].items())
    print(f"{run.summary['mesh']['nodes']:,} nodes, {run.summary['solver']['increments']} increments")
    print(f"{stages}; whole command {run.process.seconds:.1f} s\n")
    checks, case = Checks(), fc.load(MINDLIN, settings)
    _check_size(checks, case, run)
    _check_error(checks, case, run)
    return checks.exit_status


def _check_size(checks: Checks, case: fc.Case, run: Run) -> None:
    unknowns = Model(case, load_mesh(case.mesh)).constraints.count
    pressure, peak = run.tractions["forward"].pressure, run.process.peak_bytes
    checks.require(unknowns >= FEWEST_UNKNOWNS, f"{unknowns:,} unknowns (at least {FEWEST_UNKNOWNS:,})")
    checks.require(
        len(pressure) >= FEWEST_CONTACT_NODES,
        f"{len(pressure):,} contact nodes (at least {FEWEST_CONTACT_NODES:,}), {(pressure > 0).sum():,} of them closed",
    )
    checks.require(peak <= MOST_BYTES, f"peak resident memory {peak / 1e9:.2f} GB (at most {MOST_BYTES / 1e9:.0f})")


def _check_error(checks: Checks, case: fc.Case, run: Run) -> None:
    steel, clamp, shear = case.materials["steel"], case.loads["clamp"].force, case.loads["shear"].force
    assert clamp and shear
    hertz = HertzLine(-clamp[1], RADIUS, contact_modulus(steel.young, steel.poisson))
    exact = CattaneoMindlin(hertz, case.contacts["pad"].friction, shear[0])
    for turning_point in case.cycle:
        found, force = run.tractions[turning_point.name], turning_point.loads["shear"] * shear[0]
        # The flat's tangent runs in -x.
        expected = Tractions(found.x, hertz.pressure(found.x), -exact.shear(found.x, force))
        checks.require_within(TRACTION_TOLERANCE, f"error at '{turning_point.name}'", found.difference_from(expected))

    peaks = run.summary["contacts"]["pad"]
    errors = {
        "σx,max": peaks["sigma_x_max"] / exact.sigma_x_max - 1,
        "σeq,a": peaks["sigma_eq_a_max"] / exact.sigma_eq_a_max(steel.poisson) - 1,
    }
    checks.require_within(PEAK_TOLERANCE, "error of the peaks", errors)


if __name__ == "__main__":
    sys.exit(main())
