"""What a peer hands back."""

from dataclasses import dataclass

from benchmarks.tractions import Tractions


@dataclass(frozen=True)
class Answer:
    seconds: float
    increments: int
    iterations: int
    tractions: dict[str, Tractions]  # by state
