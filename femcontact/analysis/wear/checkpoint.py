"""A wear run's last jump in a file, from which the same case resumes. It holds arrays and JSON, and no code."""

import hashlib
import json
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass
from importlib.metadata import version
from pathlib import Path
from time import monotonic
from typing import Any

import numpy as np

from femcontact.analysis.model import Model
from femcontact.atomic import replacing

PATIENCE = 20  # a save waits until the work since the last one has taken this many times as long as that did


class Checkpoint:
    """`kinds` are the dataclasses that may be stored."""

    def __init__(self, file: Path, model: Model, kinds: Sequence[type]) -> None:
        self._file, self._key, self._kinds = file, _fingerprint(model), {kind.__name__: kind for kind in kinds}
        self._due = monotonic() + 1

    def load(self) -> Any:
        """None if the file is missing, damaged, or from another case."""
        try:
            with self._file.open("rb") as stream, np.load(stream, allow_pickle=False) as stored:
                if stored["key"] == self._key:
                    return self._unpack(json.loads(str(stored["tree"])), stored)
        except (OSError, ValueError, LookupError, TypeError, EOFError, zipfile.BadZipFile):
            pass
        return None

    def offer(self, value: Any) -> None:
        if monotonic() > self._due:
            with suppress(OSError):  # a full disk costs the means to resume, and need not cost the run
                self.save(value)

    def save(self, value: Any) -> None:
        began, arrays = monotonic(), dict[str, Any]()
        tree = json.dumps(_pack(value, arrays))
        self._file.parent.mkdir(parents=True, exist_ok=True)
        with replacing(self._file) as partial, partial.open("wb") as stream:
            np.savez(stream, key=self._key, tree=tree, **arrays)
        self._due = monotonic() + PATIENCE * (monotonic() - began)

    def _unpack(self, tree: Any, stored: Any) -> Any:
        if not isinstance(tree, list):
            return tree
        kind, content = tree
        if kind == "array":
            return stored[content]
        if kind in ("list", "tuple"):
            return (list if kind == "list" else tuple)(self._unpack(each, stored) for each in content)
        items = {key: self._unpack(each, stored) for key, each in content.items()}
        return items if kind == "dict" else self._kinds[kind](**items)


def _pack(value: Any, arrays: dict[str, Any]) -> Any:
    if isinstance(value, np.ndarray):
        arrays[name := str(len(arrays))] = value
        return ["array", name]
    if isinstance(value, list | tuple):
        return [type(value).__name__, [_pack(each, arrays) for each in value]]
    if isinstance(value, dict):
        return ["dict", {key: _pack(each, arrays) for key, each in value.items()}]
    if is_dataclass(value):
        return [type(value).__name__, {each.name: _pack(getattr(value, each.name), arrays) for each in fields(value)}]
    return value.item() if isinstance(value, np.generic) else value


def _fingerprint(model: Model) -> str:
    case, mesh = model.case, model.drawn.mesh
    digest = hashlib.sha256((version("femcontact") + case.model_dump_json(exclude={"title", "mesh"})).encode())
    for array in (
        mesh.points,
        *(block.nodes for block in mesh.blocks),
        *(each.members for each in mesh.groups.values()),
    ):
        digest.update(array.tobytes())
    digest.update("\n".join(mesh.groups).encode())
    for contact in case.contacts.values():
        digest.update(contact.profile.file.read_bytes() if contact.profile else b"")
    return digest.hexdigest()
