"""The command line that all studies share."""

import argparse
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from validation.figure import save_figure
from validation.findings import Sheet
from validation.table import error_table

Study = Callable[[bool], Iterable[Sheet]]
Paper = Callable[[Path], list[str]]  # writes its own figures and tables, and returns its missed targets


def main(studies: Sequence[Study], arguments: Sequence[str] | None = None, papers: Sequence[Paper] = ()) -> int:
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # a legacy code page has no σ
    parser = argparse.ArgumentParser(description="Compare femcontact with references. Exits with 1 on a missed goal.")
    parser.add_argument("--out", type=Path, default=Path("build/validation"), help="the figures' folder: %(default)s")
    parser.add_argument("--coarse", action="store_true", help="leave out the finest meshes, and the papers")
    options = parser.parse_args(arguments)
    try:
        options.out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        parser.error(f"cannot make the folder {options.out}: {error.strerror}")

    misses = []
    for study in studies:
        for sheet in study(options.coarse):
            file = options.out / f"{sheet.name}.png"
            save_figure(sheet, file)
            print(f"{error_table(sheet)}\n  figure: {file}\n", flush=True)
            misses += sheet.misses
    for paper in () if options.coarse else papers:
        misses += paper(options.out)
    for miss in misses:
        print(f"missed {miss}", file=sys.stderr)
    return 1 if misses else 0
