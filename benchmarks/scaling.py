"""Time and peak memory against the size of the mesh and the length of the contact, up to a million unknowns."""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import FINE_GEOMETRY, MINDLIN
from benchmarks.checks import Checks
from benchmarks.command import run_femcontact

# Parameters of fine_cylinder.geo. The first series keeps the contact, and the second the mesh away from it.
USUAL = {"h": 0.005, "depth": 0.015, "growth": 0.2}
SERIES = {
    "nodes": [USUAL, USUAL | {"growth": 0.028}, USUAL | {"growth": 0.0065}],
    "contact nodes": [
        USUAL,
        {"h": 0.0016, "depth": 0.005, "growth": 0.2},
        {"h": 0.0005, "depth": 0.0015, "growth": 0.2},
    ],
}
MILLION = {"h": 0.0006, "depth": 0.05, "growth": 0.04}
MOST_BYTES = 12e9


class Size(NamedTuple):
    nodes: int
    contact_nodes: int
    seconds: float
    gigabytes: float


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scaling", description=__doc__)
    parser.add_argument("--plot", type=Path, default=Path("build/scaling.png"), help="%(default)s")
    file = parser.parse_args().plot
    _measured(USUAL)  # to fill numba's cache
    print(f"{'nodes':>9}{'on the contact':>16}{'solve [s]':>11}{'peak [GB]':>11}")
    series = {name: [_printed(_measured(each)) for each in meshes] for name, meshes in SERIES.items()}
    largest, checks = _printed(_measured(MILLION)), Checks()
    _plot(series, file)
    checks.require(largest.nodes > 5e5 and largest.contact_nodes >= 2000, "a million unknowns, 2,000 contact nodes")
    checks.require(1e9 * largest.gigabytes <= MOST_BYTES, f"within {MOST_BYTES / 1e9:.0f} GB")
    return checks.exit_status


def _measured(parameters: dict[str, float]) -> Size:
    parameters = parameters | {"blossom": 0}
    settings = {"mesh.file": str(FINE_GEOMETRY)} | {f"mesh.parameters.{key}": each for key, each in parameters.items()}
    with tempfile.TemporaryDirectory() as folder:
        run = run_femcontact(MINDLIN, settings, Path(folder))
    nodes, seconds = run.summary["mesh"]["nodes"], run.summary["seconds"]["solve"]
    return Size(nodes, len(run.tractions["forward"].x), seconds, run.process.peak_bytes / 1e9)


def _printed(size: Size) -> Size:
    print("{:9,}{:16,}{:11.2f}{:11.2f}".format(*size), flush=True)
    return size


def _plot(series: dict[str, list[Size]], file: Path) -> None:
    from matplotlib.figure import Figure  # not before, since a child's peak memory starts from this process's

    figure = Figure(figsize=(9, 3.4), layout="constrained")
    for column, (ax, (name, sizes)) in enumerate(zip(figure.subplots(1, 2), series.items(), strict=True)):
        values = np.array(sizes)
        for own, label in ((values[:, 2], "solve [s]"), (values[:, 3], "peak memory [GB]")):
            slope = np.log(own[-1] / own[-2]) / np.log(values[-1, column] / values[-2, column])
            ax.loglog(values[:, column], own, "o-", label=f"{label}, last slope {slope:.2f}")
        ax.set(xlabel=name, ylabel="s, or GB")
        ax.tick_params(which="minor", labelbottom=False)
        ax.set_xticks(values[:, column], [f"{each:,.0f}" for each in values[:, column]])
        ax.legend()
    file.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(file, dpi=90)


if __name__ == "__main__":
    sys.exit(main())
