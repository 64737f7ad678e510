"""The tables of a case that join parts, or points, other than by contact."""

import math
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, StrictBool, field_validator, model_validator

from femcontact.case.table import Number, Positive, Table, Vector, length
from femcontact.errors import InputError

if TYPE_CHECKING:
    from femcontact.case.model import Case

LINKS = ("ties", "rigid", "equations", "springs")


class Tie(Table):
    """Two boundaries that are bonded wherever they are no further apart than `tolerance`."""

    surface: str
    counterface: str
    tolerance: Positive | None = None


class Rigid(Table):
    """A body that cannot deform: a `profile`, the mesh's surface of this name, or a group `on` other bodies."""

    profile: list[tuple[Number, ...]] | None = None
    smooth: StrictBool = False
    on: str | None = None
    at: Vector | None = None

    @field_validator("profile", mode="before")
    @classmethod
    def _rows(cls, rows: Any) -> Any:
        sizes = [length(row) for row in rows] if length(rows) else []
        if rows is not None and (len(sizes) < 2 or sizes[0] != 2 or set(sizes) - {2, 4}):
            raise InputError(
                "expected a start [x, y], and then [x, y] for the end of each line, or [x, y, centre x, centre y] "
                f"for the end of an arc; got {rows!r:.80}"
            )
        return rows

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if self.profile and self.on is not None:
            raise InputError("give either `profile` or `on`")
        return self


class Term(Table):
    """Coefficients on a group's mean displacement, or on a rigid body's."""

    on: str
    x: Number = 0.0
    y: Number = 0.0
    rotation: Number = 0.0


class Equation(Table):
    """Its terms add up to zero."""

    terms: Annotated[list[Term], Field(min_length=1)]

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not any(term.x or term.y or term.rotation for term in self.terms):
            raise InputError("every coefficient is zero; set `x` or `y` in a term", "terms")
        return self


class Spring(Table):
    """Along `direction`, from a group or rigid body to another, or to the ground."""

    on: str
    to: str | None = None
    stiffness: Positive
    direction: Vector

    @model_validator(mode="after")
    def _points_somewhere(self) -> Self:
        if not math.hypot(*self.direction):
            raise InputError("must not be [0, 0]; [1, 0] is along x", "direction")
        return self


def check_links(case: "Case") -> None:
    if case._bending and (used := [f"{table}.{name}" for table in LINKS for name in getattr(case, table)]):
        raise InputError("cannot be combined with a `moment`, `transverse` or `torque` load; remove one", used[0])
    for name, rigid in case.rigid.items():
        if rigid.on is None and name in case.bodies:
            raise InputError(f"a rigid body needs no material; remove bodies.{name}", f"rigid.{name}")

    turning = {f"supports.{name}.rotation": each.on for name, each in case.supports.items() if each.rotation == 0}
    for name, load in case.loads.items():
        if load.couple is not None:
            turning[f"loads.{name}.couple"] = load.on
        if load.displacement and load.displacement.rotation is not None:
            turning[f"loads.{name}.displacement.rotation"] = load.on
        if load.displacement and load.displacement.x and load.on in case.rigid and case.analysis == "axisymmetric":
            raise InputError("a rigid ring moves only along its axis; remove this key", f"loads.{name}.displacement.x")
    for name, equation in case.equations.items():
        turning |= {
            f"equations.{name}.terms[{n}].rotation": t.on for n, t in enumerate(equation.terms, 1) if t.rotation
        }
    for key, on in turning.items():
        if case.analysis == "axisymmetric":
            raise InputError("a ring cannot turn in its section; remove this key", key)
        if on not in case.rigid:
            raise InputError(f"only a rigid body has a rotation; add rigid.NAME.on = '{on}', and name that", key)
    for name, support in case.supports.items():
        if support.on in case.rigid and "equal" in (support.x, support.y):
            raise InputError(
                "a rigid body moves as one already; to stop it turning, set rotation = 0", f"supports.{name}"
            )
