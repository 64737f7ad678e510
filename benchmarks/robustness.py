"""The share of random, well-posed contact problems that converge with default settings, and the laws they obey."""

import argparse
import sys
from collections import Counter
from time import process_time

import femcontact as fc
from benchmarks.checks import Checks
from benchmarks.random_contact.invariants import LIMITS, broken, examine
from benchmarks.random_contact.problems import random_problem

TARGET = 0.995


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.robustness", description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=2000, help="(%(default)s)")
    parser.add_argument("first_seed", type=int, nargs="?", default=0, help="(%(default)s)")
    options = parser.parse_args(arguments)
    count, first = options.count, options.first_seed
    if count < 1 or first < 0:
        parser.error("count must be positive, and first_seed not negative")
    began, families, solved = process_time(), Counter[str](), {}
    for seed in range(first, first + count):
        problem = random_problem(seed)
        families[problem.family] += 1
        try:
            solved[seed] = examine(problem, seed)
        except fc.SolveError as error:
            print(f"seed {seed} ({problem.family}): {error}", flush=True)
            continue
        for name, value in broken(solved[seed]).items():
            print(f"seed {seed} ({problem.family}): {name} {value:.1e}", flush=True)

    print(f"seeds {first} to {first + count - 1}, each solved twice, in {process_time() - began:.0f} s of one core")
    print(", ".join(f"{number} {family}" for family, number in sorted(families.items())))
    checks, share = Checks(), len(solved) / count
    checks.require(share >= TARGET, f"{len(solved):,} of {count:,} converge: {share:.2%} (at least {TARGET:.1%})")
    for name, limit in LIMITS.items():
        values = [own[name] for own in solved.values()]
        holds = all(value <= limit for value in values)
        checks.require(holds, f"{name}: {max(values, default=0):.1e} at worst (at most {limit:.0e})")
    return checks.exit_status


if __name__ == "__main__":
    sys.exit(main())
