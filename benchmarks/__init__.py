"""Speed and memory measurements. docs/benchmarks.md has the method."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MINDLIN = ROOT / "benchmarks" / "cases" / "mindlin.toml"
FINE_GEOMETRY = MINDLIN.with_name("fine_cylinder.geo")
