"""A sheet's errors as text."""

from validation.findings import RATE_SHARE, Series, Sheet

HEADER = ("quantity", "series", "error %", "at most", "rate", "at least", "", "every error %")


def error_table(sheet: Sheet) -> str:
    rows = [HEADER, *(_row(each.quantity, series) for each in sheet.convergences for series in each.series)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n  ".join([f"{sheet.name}: {sheet.title}", *lines])


def _row(quantity: str, series: Series) -> tuple[str, ...]:
    goal = series.goal
    return (
        quantity,
        series.label,
        _percent(series.error),
        _percent(goal.tolerance),
        *((f"{series.rate:.2f}", f"{RATE_SHARE * goal.rate:.2f}") if goal.rate else ("", "")),
        "ok" if series.accurate and series.converges else "MISS",
        " ".join(map(_percent, series.errors)),
    )


def _percent(share: float) -> str:
    return f"{100 * share:.3g}"
