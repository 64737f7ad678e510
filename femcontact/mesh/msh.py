"""Gmsh's `.msh` files, read by meshio. Gmsh itself would run any script text that it found in one."""

import contextlib
import io
import re
from collections.abc import Iterator
from pathlib import Path

import meshio
import numpy as np

from femcontact.errors import InputError
from femcontact.mesh.build import Listed, build_mesh
from femcontact.mesh.mesh import Mesh


def read_msh(file: Path) -> Mesh:
    _check_names(file.read_bytes())
    try:
        with contextlib.redirect_stderr(io.StringIO()):  # meshio's remarks on tags that we do not use
            content = meshio.gmsh.read(file)
    except Exception as error:  # a damaged file fails in meshio with errors of every type
        detail = f" ({error})" if str(error) else ""
        raise InputError(f"cannot read this mesh{detail}; save it as MSH 2.2 or 4.1, without SaveAll") from None
    return build_mesh(content.points, [entry for entry in _listing(content) if len(entry.nodes)])


def _check_names(raw: bytes) -> None:
    """meshio keeps only the last of two groups with one name."""
    if section := re.search(rb"\$PhysicalNames(.*?)\$EndPhysicalNames", raw, re.S):
        names = re.findall(rb'"(.*)"', section[1])
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(f"two groups are named '{twice[0].decode(errors='replace')}'; rename one")


def _listing(content: meshio.Mesh) -> Iterator[Listed]:
    names = {(dimension, tag): name for name, (tag, dimension) in content.field_data.items()}
    sets = {name: content.cell_sets[name] for name in content.field_data if name in content.cell_sets}
    for index, block in enumerate(content.cells):
        nodes = block.data.astype(np.int64)
        if sets:  # version 4.1: a block is one entity, and only the sets know all its groups
            yield Listed(block.type, nodes, [name for name, cells in sets.items() if len(cells[index])])
        elif "gmsh:physical" in content.cell_data:  # version 2.2: a cell is repeated for each group
            tags = content.cell_data["gmsh:physical"][index]
            for tag in np.unique(tags):
                name = names.get((block.dim, tag))
                yield Listed(block.type, nodes[tags == tag], [name] if name else [])
        else:
            yield Listed(block.type, nodes, [])
