"""Everything that the writers need to know about one run."""

from dataclasses import dataclass
from typing import NamedTuple

from femcontact.analysis.solution import Solution
from femcontact.case.model import Case


class Units(NamedTuple):
    length: str
    stress: str


@dataclass(frozen=True)
class Record:
    case: Case
    solution: Solution
    seconds: dict[str, float]
    mesh_file: tuple[str, bytes] | None  # as it was when solved

    @property
    def title(self) -> str:
        return self.case.title or (self.case._file.stem if self.case._file else "Untitled case")

    @property
    def units(self) -> Units:
        """For labels only. No material is as stiff as 10⁷ MPa, so such a modulus is in Pa."""
        softest = min(self.case.materials[body.material].young for body in self.case.bodies.values())
        return Units("m", "Pa") if softest > 1e7 else Units("mm", "MPa")
