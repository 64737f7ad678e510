"""The base of every table in a case: strict values, and errors that name the key."""

import math
import os
import re
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, ValidationInfo

from femcontact.errors import InputError, unknown

IN_PASCALS = 1e7  # no material is as stiff as that in MPa, so a greater modulus is in Pa
# What other programs and textbooks call a key, in lower case. By spelling alone, `interference` suggests `counterface`.
OTHER_NAMES = {
    "e": "young",
    "nu": "poisson",
    "yield": "hardening",
    "yield_stress": "hardening",
    "mu": "friction",
    "cof": "friction",
    "interference": "overlap",
    "clearance": "overlap",
    "slave": "surface",
    "master": "counterface",
}
TRAPS = {"overlap": " It is radial, not on the diameter, and negative for a clearance"}  # in just renaming the key


def _only_numbers(value: Any) -> Any:
    if isinstance(value, bool | str):
        comma = isinstance(value, str) and re.fullmatch(r"[+-]?\d+,\d+", value)
        raise InputError(
            f"expected a number, got {value!r}" + ("; write a point, not a decimal comma" if comma else "")
        )
    if isinstance(value, int | float) and math.inf > abs(value) > 1e30:
        raise InputError("is too large: numbers must lie within ±1e30")
    return value


def _only_zero(value: float) -> float:
    if value:
        raise InputError(f"expected 0, which holds it, got {value:g}")
    return value


def length(value: Any) -> int:
    """Of a list, a tuple or an array; 0 for anything else."""
    return len(value) if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0 else 0


def _is_pair(value: Any) -> bool:
    return length(value) == 2


def _only_pairs(value: Any) -> Any:
    if not _is_pair(value):
        hint = "; decimals take a point, not a comma" if isinstance(value, list) and len(value) > 2 else ""
        raise InputError(f"expected two numbers [x, y], got {value!r:.80}{hint}")
    return tuple(value)


def _only_rows(rows: Any, info: ValidationInfo) -> Any:
    """A file is read at once, so that the case holds its rows and needs it no more."""
    if isinstance(rows, str | os.PathLike) and Path(rows).suffix:
        from femcontact.case.hardening_file import read_hardening

        try:
            return read_hardening(Path(rows), in_pascals=(info.data or {}).get("young", 0) > IN_PASCALS)
        except InputError as error:
            raise InputError(str(error)) from None
    if not length(rows) or not all(map(_is_pair, rows)):
        raise InputError(
            f"expected rows of [plastic strain, stress], like [[0, 300], [0.1, 500]], "
            f"or a table's file; got {rows!r:.80}"
        )
    return [tuple(row) for row in rows]


def _only_hardening(rows: list[tuple[float, float]]) -> list[tuple[float, float]]:
    if rows[0][0] != 0 or rows[0][1] <= 0:
        raise InputError(f"the first row must be [0, a yield stress above 0], got {list(rows[0])}; strains are plastic")
    for number, ((strain, stress), row) in enumerate(pairwise(rows), 2):
        if row[0] <= strain:
            raise InputError(
                f"row {number} is out of order: its plastic strain must be above {strain:g}, got {row[0]:g}"
            )
        if row[1] < stress:
            raise InputError(
                f"row {number} softens: its stress must be at least {stress:g}, got {row[1]:g}; use true stress"
            )
    return rows


Number = Annotated[float, BeforeValidator(_only_numbers)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Held = Annotated[Number, AfterValidator(_only_zero)]
Poisson = Annotated[Number, Field(gt=-1, lt=0.5)]
Count = Annotated[int, BeforeValidator(_only_numbers), Field(ge=1)]
Vector = Annotated[tuple[Number, Number], BeforeValidator(_only_pairs)]
Hardening = Annotated[list[tuple[Number, Number]], BeforeValidator(_only_rows), AfterValidator(_only_hardening)]


class Table(BaseModel):
    # Numbers pass for text because a group may go by its number.
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True)

    def __init__(self, /, **values: Any) -> None:
        for key in values:
            if key not in type(self).model_fields:
                raise InputError(_unknown_key(key, type(self)), key)
        try:
            super().__init__(**values)
        except ValidationError as error:
            raise _explain(error.errors()[0]) from None


def _unknown_key(key: str, table: type[Table]) -> str:
    from femcontact.case.model import Case

    if (ours := OTHER_NAMES.get(key.lower())) in table.model_fields:
        return f"unknown key '{key}'; did you mean '{ours}'?{TRAPS.get(ours, '')}"
    message = unknown("key", key, table.model_fields)
    if key in Case.model_fields:
        message += f" (if the case's own `{key}` is meant, move it above the file's first [heading])"
    return message


def _explain(error: Mapping[str, Any]) -> InputError:
    path = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"])
    key = path.lstrip(".")
    if isinstance(cause := error.get("ctx", {}).get("error"), InputError):
        return InputError(cause.problem, ".".join(part for part in (key, cause.key) if part))
    if error["type"] == "missing":
        return InputError("this key is required", key)
    of_tables = key in ("steps", "cycle")
    wanted = {
        "model_type": "should be a table of keys",
        "dict_type": "should be a table of keys",
        "list_type": "should be a list "
        + ("of tables, each under [[double brackets]]" if of_tables else "in [brackets]"),
        "tuple_type": "should be a list in [brackets]",
        "too_short": "should not be empty",
        "path_type": "should be a file's name",
    }.get(error["type"], error["msg"].removeprefix("Input "))
    value = os.fspath(error["input"]) if isinstance(error["input"], os.PathLike) else error["input"]
    return InputError(f"{wanted}, got {value!r:.80}", key)
