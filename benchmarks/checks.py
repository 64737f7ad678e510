"""Conditions that decide a benchmark's exit status."""


class Checks:
    """Prints each as it comes, so that one failure does not hide the other figures."""

    def __init__(self) -> None:
        self.exit_status = 0

    def require(self, holds: bool, statement: str) -> None:
        print(f"{'ok' if holds else 'FAILED':<7}{statement}")
        if not holds:
            self.exit_status = 1

    def require_within(self, tolerance: float, label: str, differences: dict[str, float]) -> None:
        figures = ", ".join(f"{name} {value:.2%}" for name, value in differences.items())
        holds = all(abs(value) <= tolerance for value in differences.values())
        self.require(holds, f"{label}: {figures} (at most {tolerance:.1%})")
