"""The base of every table in a case: strict values, and errors that name the key."""

import os
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from femcontact.errors import InputError, unknown


def _only_numbers(value: Any) -> Any:
    if isinstance(value, bool | str):
        raise InputError(f"expected a number, got {value!r}")
    return value


def _only_pairs(value: Any) -> Any:
    if isinstance(value, str | Mapping) or not hasattr(value, "__len__") or len(value) != 2:
        raise InputError(f"expected two numbers [x, y], got {value!r}")
    return tuple(value)


Number = Annotated[float, BeforeValidator(_only_numbers)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Poisson = Annotated[Number, Field(gt=-1, lt=0.5)]
Count = Annotated[int, BeforeValidator(_only_numbers), Field(ge=1)]
Vector = Annotated[tuple[Number, Number], BeforeValidator(_only_pairs)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    # Keys of the case format that this version cannot solve, and what each asks for.
    _unsupported: ClassVar[dict[str, str]] = {}

    def __init__(self, /, **values: Any) -> None:
        for key in values:
            if key in self._unsupported:
                raise InputError(f"{self._unsupported[key]} is not supported yet; remove this key", key)
            if key not in type(self).model_fields:
                raise InputError(unknown("key", key, type(self).model_fields), key)
        try:
            super().__init__(**values)
        except ValidationError as error:
            raise _explain(error.errors()[0]) from None


def _explain(error: Mapping[str, Any]) -> InputError:
    path = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"])
    key = path.lstrip(".")
    if isinstance(cause := error.get("ctx", {}).get("error"), InputError):
        return InputError(cause.problem, ".".join(part for part in (key, cause.key) if part))
    if error["type"] == "missing":
        return InputError("this key is required", key)
    wanted = {
        "model_type": "should be a table of keys",
        "dict_type": "should be a table of keys",
        "list_type": "should be a list of tables, each under [[double brackets]]",
        "path_type": "should be a file's name",
    }.get(error["type"], error["msg"].removeprefix("Input "))
    value = os.fspath(error["input"]) if isinstance(error["input"], os.PathLike) else error["input"]
    return InputError(f"{wanted}, got {value!r:.80}", key)
