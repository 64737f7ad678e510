"""The nouns of a case. docs/case.md explains every key."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, StrictBool, field_validator, model_validator

from femcontact.case.combinations import BENDING_LOADS, check_bending, check_complete, check_thickness, check_wear
from femcontact.case.holds import check_holds
from femcontact.case.life import Crack, Fatigue, Initiation
from femcontact.case.links import Equation, Rigid, Spring, Tie, check_links
from femcontact.case.names import check_names
from femcontact.case.table import (
    IN_PASCALS,
    Count,
    Hardening,
    Held,
    NonNegative,
    Number,
    Poisson,
    Positive,
    Table,
    Vector,
)
from femcontact.errors import InputError

FORMAT = 1
Analysis = Literal["plane_stress", "plane_strain", "axisymmetric"]
Side = Literal["surface", "counterface"]
Tolerance = Annotated[Number, Field(ge=1e-5, le=0.2)]
LOADS = ("pressure", "force", "displacement", "temperature", "spin", "gravity", "couple", *BENDING_LOADS)


class DeckSet(Table):
    """A group that a deck has no name for, from its labels or sets. A face is an element and a number from 1."""

    nodes: list[int | str] = []
    elements: list[int | str] = []
    faces: list[tuple[int | str, Literal[1, 2, 3, 4]]] = []

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(map(bool, (self.nodes, self.elements, self.faces))) != 1:
            raise InputError("give one of `nodes`, `elements` and `faces`")
        return self


class Mesh(Table):
    """A geometry's or a mesh's file, or the text of a Gmsh geometry."""

    file: Path | None = None
    geo: str | None = None
    parameters: dict[str, Number] = {}
    sets: dict[str, DeckSet] = {}
    refine: StrictBool = False
    tolerance: Tolerance = 0.01

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.file is None) == (self.geo is None):
            raise InputError("give either `file` or `geo`")
        if self.sets and not (self.file and self.file.suffix.lower() == ".inp"):
            raise InputError("only an .inp deck has labels to make sets of", "sets")
        if self.refine and self.file and self.file.suffix.lower() != ".geo":
            raise InputError("only a geometry can be meshed again; give a .geo file, or remove this key", "refine")
        return self


class Kinematic(Table):
    """Armstrong-Frederick hardening: the back stress starts at slope `modulus`, and ends at modulus / recall."""

    modulus: Positive
    recall: NonNegative = 0.0


class Material(Table):
    """With `hardening`, rows of [plastic strain, yield stress], it yields by von Mises' criterion."""

    young: Positive
    poisson: Poisson
    hardening: Hardening | None = None
    kinematic: Kinematic | None = None
    expansion: Number | None = None
    density: Positive | None = None
    fatigue: Fatigue | None = None

    @model_validator(mode="after")
    def _can_yield(self) -> Self:
        if self.kinematic and not self.hardening:
            raise InputError("needs a yield stress; add hardening = [[0, yield stress]]", "kinematic")
        if self.hardening and self.hardening[0][1] > 0.2 * self.young:
            raise InputError(
                f"the yield stress {self.hardening[0][1]:g} must be below a fifth of `young`, {self.young:g}; "
                "give both in the same unit",
                "hardening",
            )
        return self


class Body(Table):
    material: str
    thickness: Positive = 1.0


class WearLaw(Table):
    """Each side's depth per unit of slip times pressure (Archard), or times shear (dissipated energy)."""

    surface: NonNegative = 0.0
    counterface: NonNegative = 0.0
    law: Literal["archard", "energy"] = "archard"


class Profile(Table):
    """A profilometer's trace, which one side starts with, or to which the wear coefficients are fitted."""

    file: Path
    on: Side = "surface"
    along: Literal["x", "y", "-x", "-y", "tangent"] | None = None
    origin: Number = 0.0
    position_unit: str | None = None
    depth_unit: str | None = None
    inverted: StrictBool = False
    smoothing: Literal["spline", "sigmoid", "none"] = "spline"
    fit: StrictBool = False


class Contact(Table):
    """Two boundaries that may touch. Results are reported along `surface`."""

    surface: str
    counterface: str
    friction: NonNegative = 0.0
    overlap: Number = 0.0
    wear: WearLaw | None = None
    profile: Profile | None = None

    @field_validator("wear", mode="before")
    @classmethod
    def _of_a_side(cls, value: Any) -> Any:
        if type(value) in (int, float):
            raise InputError(f"say which side wears, as in wear.surface = {value!r:.40}, or wear.counterface")
        return value

    @property
    def _wear_shares(self) -> tuple[float, float]:
        """Of `surface` and `counterface`; both zero if neither wears."""
        if self.wear and (total := self.wear.surface + self.wear.counterface):
            return self.wear.surface / total, self.wear.counterface / total
        worn = self.profile and self.profile.on
        return float(worn == "surface"), float(worn == "counterface")


class Support(Table):
    """In each direction, 0 holds the group and "equal" gives it one shared displacement. z is around the axis."""

    on: str
    x: Literal[0, "equal"] | None = None
    y: Literal[0, "equal"] | None = None
    z: Held | None = None
    rotation: Held | None = None

    @field_validator("x", "y", mode="before")
    @classmethod
    def _held_or_equal(cls, value: Any) -> Any:
        if isinstance(value, bool) or value not in (None, 0, "equal"):
            raise InputError(f'expected 0 or "equal", got {value!r}; a `displacement` load moves a group')
        return 0 if value == 0 else value

    @model_validator(mode="after")
    def _some_direction(self) -> Self:
        if self.x is None and self.y is None and self.z is None and self.rotation is None:
            raise InputError('holds nothing; set `x` or `y` to 0 or "equal"')
        return self


class Displacement(Table):
    x: Number | None = None
    y: Number | None = None
    rotation: Number | None = None

    @model_validator(mode="after")
    def _some_direction(self) -> Self:
        if self.x is None and self.y is None and self.rotation is None:
            raise InputError("moves nothing; set `x` or `y`")
        return self


class Load(Table):
    """One kind of load, which steps scale by their factors."""

    on: str
    pressure: Number | None = None
    gradient: Vector | None = None
    force: Vector | None = None
    displacement: Displacement | None = None
    temperature: Number | None = None
    spin: Number | None = None
    centre: Vector | None = None
    gravity: Vector | None = None
    couple: Number | None = None
    moment: Number | None = None
    transverse: Number | None = None
    torque: Number | None = None
    theta: Number = 0.0

    @property
    def _kinds(self) -> list[str]:
        return [kind for kind in LOADS if getattr(self, kind) is not None]

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if len(self._kinds) != 1:
            raise InputError(f"give exactly one of {', '.join(f'`{kind}`' for kind in LOADS)}")
        if self.theta and self.moment is None and self.transverse is None:
            raise InputError("an angle belongs to a `moment` or a `transverse` force", "theta")
        if self.centre is not None and self.spin is None:
            raise InputError("a centre belongs to a `spin`", "centre")
        if self.gradient is not None and self.pressure is None:
            raise InputError("a gradient belongs to a `pressure`", "gradient")
        return self


class Step(Table):
    """The load factors at the end of a step, or at a turning point of the cycle."""

    name: str
    loads: dict[str, Number] = {}
    holds: dict[str, StrictBool] = {}
    friction: StrictBool = True
    rotating: StrictBool = False


class Probe(Table):
    body: str
    at: Vector
    theta: Number = 0.0


class Reshape(Table):
    cycles: Count


class Wear(Table):
    cycles: Count
    tolerance: Tolerance = 0.02


class Solver(Table):
    cycles: Count | None = None
    increments: Count | None = None
    harmonics: Annotated[Count, Field(le=256)] | None = None
    harmonic_tolerance: Tolerance = 0.02


class Case(Table):
    """Everything that defines one solve."""

    format: int = FORMAT
    title: str = ""
    notes: list[str] = []
    warnings: list[str] = []
    joint: str | None = None
    parameters: dict[str, Any] = {}
    analysis: Analysis
    mesh: Mesh
    materials: dict[str, Material]
    bodies: dict[str, Body]
    contacts: dict[str, Contact] = {}
    ties: dict[str, Tie] = {}
    rigid: dict[str, Rigid] = {}
    equations: dict[str, Equation] = {}
    springs: dict[str, Spring] = {}
    supports: dict[str, Support] = {}
    loads: dict[str, Load] = {}
    probes: dict[str, Probe] = {}
    reshape: Reshape | None = None
    wear: Wear | None = None
    initiation: Initiation | None = None
    cracks: dict[str, Crack] = {}
    solver: Solver = Solver()
    steps: list[Step] = []
    cycle: list[Step] = []

    _file: Path | None = PrivateAttr(None)  # for messages

    @property
    def _bending(self) -> bool:
        """Whether a load needs Fourier harmonics."""
        return any(load._kinds[0] in BENDING_LOADS for load in self.loads.values())

    @property
    def _all_bodies(self) -> dict[str, Body]:
        """With the rigid ones, which never strain, so that any material will do for them."""
        like = max(self.bodies.values(), key=lambda body: body.thickness)
        return self.bodies | {name: like for name, rigid in self.rigid.items() if rigid.on is None}

    @property
    def _in_metres(self) -> bool:
        return min(self.materials[body.material].young for body in self.bodies.values()) > IN_PASCALS

    @field_validator("format", mode="before")
    @classmethod
    def _readable_format(cls, version: Any) -> Any:
        check_format(version)
        return version

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for check in (
            check_complete,
            check_names,
            check_thickness,
            check_bending,
            check_wear,
            check_links,
            check_holds,
        ):
            check(self)
        return self


def check_format(version: Any) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"expected the whole number {FORMAT}, got {version!r:.40}")
    if version > FORMAT:
        raise InputError(f"this case has format {version}, and this version reads up to {FORMAT}; update femcontact")
