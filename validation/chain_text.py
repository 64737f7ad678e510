"""The chain study's tables as text."""

from collections.abc import Iterable, Sequence


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    cells = [header, *rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
    print("\n  ".join([f"chain: {title}", *lines]), end="\n\n", flush=True)


def per_mille(fit_ratio: float) -> str:
    return f"{1e3 * fit_ratio:g}‰"


def change(value: float, reference: float) -> str:
    return f"{100 * (value / reference - 1):+z.1f}"
